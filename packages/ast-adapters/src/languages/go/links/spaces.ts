import type { Spaces } from "@arch-index/model";

/** What a package declares. */
export const TOP_LEVEL: Spaces = 1;
export const FIELD: Spaces = 2;
/** A method with a receiver. */
export const METHOD: Spaces = 4;
export const INTERFACE_METHOD: Spaces = 8;
/** A constant or variable, as the key in a literal of an external type, which may be a map or a struct. */
export const KEY: Spaces = 16;
export const SELECTED: Spaces = FIELD | METHOD | INTERFACE_METHOD;

/** Tags a wrapper of the first value that `range` gives for a map or a channel. */
export const KEYS = "keys";
