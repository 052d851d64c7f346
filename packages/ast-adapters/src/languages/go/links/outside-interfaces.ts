import { REACH, type SymbolFact } from "@arch-index/model";
import type { SyntaxNode } from "../../../kit/tree-sitter/syntax-node.js";
import { words } from "../../../kit/words.js";
import { namesOf, specsOf } from "../syntax.js";
import type { Context } from "./context.js";

/*
 * Other modules are not read, so it is unknown which of their types are interfaces. A call on such a type may reach a
 * method of the project only where there is a sign of that.
 */

/** The methods of the standard library's interfaces that programs both implement and call. */
const STANDARD_METHODS = words(
  `Error Unwrap String GoString Format Read Write Close Seek ReadAt WriteAt ReadFrom WriteTo ReadByte UnreadByte
   WriteByte ReadRune UnreadRune WriteString Len Less Swap Push Pop Lock Unlock Deadline Done Err Value Scan
   MarshalJSON UnmarshalJSON MarshalText UnmarshalText MarshalBinary UnmarshalBinary MarshalXML UnmarshalXML
   ServeHTTP RoundTrip Header WriteHeader Flush Hijack Cookies SetCookies Accept Addr Network LocalAddr RemoteAddr
   SetDeadline SetReadDeadline SetWriteDeadline Open Stat ReadDir Readdir ReadFile Name Size Mode ModTime IsDir Sys
   Info Sum Sum32 Sum64 BlockSize Enabled Handle WithAttrs WithGroup LogValue Timeout Temporary Bounds ColorModel At`,
);
/** The type in `(*T)(nil)`, `&T{}`, `T{}` or `new(T)`. */
const ASSERTED_TYPE = /^(?:new\(|[(*&]*)([\p{L}_][\p{L}\d_]*)/u;

/** Reads each `var _ pkg.I = T{}`, which makes `I` a base of `T`. Returns the names of those types. */
export function linkAssertions(nodes: readonly SyntaxNode[], context: Context): Set<string> {
  const asserted = new Set<string>();
  for (const spec of nodes.filter(({ type }) => type === "var_declaration").flatMap(specsOf)) {
    const type = spec.get("type");
    if (type?.type !== "qualified_type" || context.text(namesOf(spec)[0]) !== "_") continue;
    const name = ASSERTED_TYPE.exec(context.text(spec.get("value")))?.[1];
    const base = context.imported(context.text(type.get("package")), context.text(type.get("name")));
    if (name === undefined || base === undefined) continue;
    asserted.add(name);
    context.links.extend({ target: context.packageName(name), members: [], bases: [base] });
  }
  return asserted;
}

/** Whether a call on an outside type can mean this method, as bits of `REACH`. */
export function outsideReachOf({ name, qualifiedName }: SymbolFact, asserted: ReadonlySet<string>): number {
  if (STANDARD_METHODS.has(name)) return REACH.foreign;
  return asserted.has(qualifiedName.slice(0, -name.length - 1)) ? REACH.overriding : 0;
}
