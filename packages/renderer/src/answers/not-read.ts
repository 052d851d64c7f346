import { type NotRead, plural, printable } from "@arch-index/model";

const NAMED_FILES = 3;

/** One line about the files that could hold more uses, or none. */
export function notReadLines(notRead: NotRead | undefined): string[] {
  if (!notRead) return [];
  const { skipped, unparsed, sparse } = notRead;
  const parts = [
    ...skipped.slice(0, NAMED_FILES).map(({ path, reason }) => `${printable(path)} (${reason})`),
    ...(skipped.length > NAMED_FILES ? [`${plural(skipped.length - NAMED_FILES, "more skipped file")}`] : []),
    ...unparsed.map(
      ({ extension, files }) => `${plural(files, `${printable(extension)} file`)} (not parsed, only searched by name)`,
    ),
    ...(sparse > 0 ? [`${plural(sparse, "source")} outside the sparse checkout`] : []),
  ];
  return [`Not read, and may hold more uses: ${parts.join(", ")}`];
}
