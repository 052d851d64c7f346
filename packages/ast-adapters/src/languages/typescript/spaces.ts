import type { Spaces, SymbolKind } from "@arch-index/model";

export const VALUE: Spaces = 1;
export const TYPE: Spaces = 2;
/** What may stand before the dot of a type's name. */
export const NAMESPACE: Spaces = 4;
/** Besides being values, the nested functions that are an object's properties can be told from all else. */
export const NESTED_MEMBER: Spaces = 64;
export const ANY_SPACE: Spaces = VALUE | TYPE | NAMESPACE;

/**
 * The globals of plain scripts have spaces of their own, in which only other scripts look. A module's `fetch` is far
 * more likely the built-in than that of some page's script.
 */
export function scriptSpaces(spaces: Spaces): Spaces {
  return spaces << 3;
}

export function spacesOf(kind: SymbolKind): Spaces {
  switch (kind) {
    case "interface":
    case "type":
      return TYPE;
    case "class":
    case "enum-member":
      return VALUE | TYPE;
    case "enum":
      return ANY_SPACE;
    case "namespace":
    case "module":
      return VALUE | NAMESPACE;
    default:
      return VALUE;
  }
}
