/** Rust's namespaces. */
export const TYPE = 1;
export const VALUE = 2;
export const MACRO = 4;
export const FIELD = 8;
/** Functions that take `self`. They are values too. */
export const METHOD = 16;
/** Modules. Beside `pub use spawn::spawn`, a private `mod spawn` is only in this space, so imports do not find it. */
export const PREFIX = 32;
/** What a `use` in a block brings in. Only scopes have this space, since the file cannot tell what kind of item it is. */
export const IMPORTED = 64;
/** The functions of a block. Only scopes have this space: unlike a variable, each is a symbol with uses. */
export const INNER_FUNCTION = 128;

/** What the last name of a `use` can mean. */
export const IMPORTABLE: number = TYPE | VALUE | MACRO;
/** What can stand before `::`. */
export const QUALIFIER: number = TYPE | PREFIX;
