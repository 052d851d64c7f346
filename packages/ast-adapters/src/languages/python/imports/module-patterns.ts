/**
 * Whether a module's stem ends with a pattern such as `plugins/*`, and if so the folder before that end. A `*` stands
 * for any text within one name.
 */
export function folderBefore(pattern: string, stem: string): string | undefined {
  const wanted = pattern.split("/");
  const names = stem.split("/");
  const start = names.length - wanted.length;
  const fits = (part: string, at: number): boolean => {
    const name = names[start + at] ?? "";
    const pieces = part.split("*");
    return pieces.length === 1 ? name === part : name.startsWith(pieces[0] ?? "") && name.endsWith(pieces.at(-1) ?? "");
  };
  return start >= 0 && wanted.every(fits) ? names.slice(0, start).join("/") : undefined;
}
