import { isAbsolute, relative, sep } from "node:path";

/** A server's path as the index spells it. One outside the root stays absolute. */
export function pathInIndex(root: string, absolute: string): string {
  const inside = relative(root, absolute);
  return inside.split(sep)[0] === ".." || isAbsolute(inside) ? absolute : inside.split(sep).join("/");
}
