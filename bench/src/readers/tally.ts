/** What comparing one reader with its referee gave, over the files of one language in one corpus. */
export interface Tally {
  /** Files that both sides read as sound, and that were compared. */
  compared: number;
  /** Files that the reader hands to its fallback, or marks as partial. */
  declined: number;
  /** Files that the reader accepts and the referee cannot read. */
  unjudged: number;
  /** Places where the two differ in a way that is known to be the referee's mistake. */
  misread: number;
  /** One line for each other difference. */
  readonly differences: string[];
}

export function emptyTally(): Tally {
  return { compared: 0, declined: 0, unjudged: 0, misread: 0, differences: [] };
}
