export const USAGE_LINES: readonly string[] = [
  "Written by arch-index; edits are overwritten. Do not read this file whole: grep it, then read only the source lines",
  "that a hit names.",
  "",
  "- Find a symbol: `grep -n 'NAME' .arch-index/ARCH_INDEX.md`. A hit is `path:first-last kind signature refs # summary`.",
  "- Outline a file or folder: `grep '^PATH' .arch-index/ARCH_INDEX.md`.",
  "- `@A-B` points to lines A to B of this index: from a folder to its part of the Tree, from a file to its symbols.",
  "- `refs~N`: N references, resolved statically. `refs=N`: confirmed by a language server. `+M?` after either: M more",
  "  uses of the name whose target is unknown. Outside callers are not counted: `[entry: …]` names a known one.",
  "- `partial` marks a file with a syntax error, which may have more symbols. `skipped` marks one that was not read.",
];
