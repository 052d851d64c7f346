/** `//` and `/*`, and the lines within a block. `*pointer` is code. */
export const SLASH_COMMENT: RegExp = /^\s*(?:\/\/[/!]?|\/\*[*!]?|\*\/|\*(?=\s|$))/;

export const HASH_COMMENT: RegExp = /^\s*#+/;

/** Any of the usual syntaxes. `#include`, `#[attribute]` and `--count` are code. */
export const ANY_COMMENT: RegExp = new RegExp(`${SLASH_COMMENT.source}|^\\s*(?:#+|--+|;+)(?=\\s|$)`);
