import { EXTERNAL, GLOBAL_SCOPE, namesakeKey, type Ref, UNKNOWN } from "@arch-index/model";
import type { LinksBuilder } from "../../kit/links-builder.js";
import { SPACE } from "./syntax.js";

/*
 * A type that is not found may still be the project's, by another file's `global using`. It is certainly a library's
 * only if no file declares a type of that name, in any namespace.
 */

/** Tags an instance of a library's generic type, whose properties may hold the project's values. */
const GENERIC = "generic";

export function declareTypeName(links: LinksBuilder, name: string): void {
  links.bind(GLOBAL_SCOPE, namesakeKey(name), UNKNOWN);
}

/** The type if it is found, and else what is known of a type with this name. */
export function orLibraryType(links: LinksBuilder, type: Ref, name: string, isGeneric: boolean): Ref {
  if (name === "dynamic") return type;
  const library = isGeneric ? links.wrap(GENERIC, UNKNOWN) : EXTERNAL;
  return links.first(type, links.first(links.parts(namesakeKey(name), SPACE.type), library));
}

/** What a field or property holds. That of a library's generic type is unknown, as `Value` is in a `Lazy<Cart>`. */
export function valueOfMember(links: LinksBuilder, owner: Ref, member: Ref): Ref {
  return owner < 0 ? member : links.first(links.when(GENERIC, owner, UNKNOWN), member);
}
