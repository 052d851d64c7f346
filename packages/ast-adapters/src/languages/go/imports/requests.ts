/** The file's own package. */
export const OWN_PACKAGE = ":";
/** Before an import path: a dot import, which has no members if it is outside the project. */
export const DOT_IMPORT = "!";
/** Before an import path: a blank import, which leads to all files of the package. */
export const BLANK_IMPORT = "*";
/** Before an import path: the file gives the package another name. */
export const ALIASED_IMPORT = "&";
/** After a package's name: the file has `//go:build ignore`, which keeps it out of its folder's package. */
export const IGNORED = "-ignored";

export function importPathOf(request: string): string {
  return [DOT_IMPORT, BLANK_IMPORT, ALIASED_IMPORT].includes(request.charAt(0)) ? request.slice(1) : request;
}
