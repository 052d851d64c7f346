/**
 * A set of whole numbers, as the rising bounds of its runs: `[2, 5, 9, 10]` holds 2, 3, 4 and 9. Files that rely on
 * thousands of questions mostly rely on neighbours, since questions are numbered as they are first asked.
 */
export type Runs = readonly number[];

/** Each number must occur once. */
export function toRuns(numbers: readonly number[]): Runs {
  const bounds: number[] = [];
  for (const number of Uint32Array.from(numbers).sort()) {
    if (bounds.at(-1) === number) bounds[bounds.length - 1] = number + 1;
    else bounds.push(number, number + 1);
  }
  return bounds;
}

export function intersects(a: Runs, b: Runs): boolean {
  if (a.length > b.length) return intersects(b, a);
  for (let at = 0; at < a.length; at += 2) {
    const start = boundsUpTo(b, a[at] as number);
    if (start % 2 === 1 || (b[start] ?? Number.POSITIVE_INFINITY) < (a[at + 1] as number)) return true;
  }
  return false;
}

/** Odd for a number in the set. */
function boundsUpTo(runs: Runs, number: number): number {
  let low = 0;
  for (let high = runs.length; low < high; ) {
    const middle = (low + high) >> 1;
    if ((runs[middle] as number) <= number) low = middle + 1;
    else high = middle;
  }
  return low;
}
