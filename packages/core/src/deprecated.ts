// Each is declared anew, because the published types would lose a tag on a re-export.
import {
  type Bundle as InternalBundle,
  loadBundle as internalLoadBundle,
  messageOf as internalMessageOf,
  plural as internalPlural,
  printable as internalPrintable,
} from "./internal.js";

/** @deprecated It is a helper of arch-index's own apps, which take it from `@arch-index/core/internal`. */
export type Bundle<Exports> = InternalBundle<Exports>;

/** @deprecated It is a helper of arch-index's own apps, which take it from `@arch-index/core/internal`. */
export const loadBundle = internalLoadBundle;

/** @deprecated It is a helper of arch-index's own apps, which take it from `@arch-index/core/internal`. */
export const messageOf = internalMessageOf;

/** @deprecated It is a helper of arch-index's own apps, which take it from `@arch-index/core/internal`. */
export const plural = internalPlural;

/** @deprecated It is a helper of arch-index's own apps, which take it from `@arch-index/core/internal`. */
export const printable = internalPrintable;
