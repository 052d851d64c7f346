import { BOUND, FILE_SCOPE, type Ref } from "@arch-index/model";
import type * as js from "oxc-parser";
import { keyName } from "../syntax.js";
import { visitExpression } from "./expressions.js";
import { WHOLE_MODULE } from "./imports.js";
import type { Linker } from "./linker.js";
import { visitProperty } from "./objects.js";

/** `module.exports = value` */
export function replaceModule(linker: Linker, value: Ref): void {
  linker.links.bind(FILE_SCOPE, WHOLE_MODULE, value, BOUND.unstarred);
  linker.links.star(FILE_SCOPE, value);
  linker.commonJs.whole = value;
}

/** `exports.name = value`, where `key` is the node of the name. */
export function exportName(linker: Linker, name: string, key: js.Node, value: Ref): void {
  const position = linker.positions.get(key);
  if (position !== undefined) linker.meanings.initialize(position, value);
  const exported = position === undefined ? value : linker.links.symbol(position);
  linker.links.bind(FILE_SCOPE, name, exported, name === "default" ? BOUND.unstarred : 0);
  linker.commonJs.names.push([name, exported]);
}

/** `module.exports = { … }` */
export function exportProperties(linker: Linker, literal: js.ObjectExpression): void {
  const self = { value: linker.links.file() };
  for (const property of literal.properties) {
    if (property.type === "SpreadElement") {
      linker.links.star(FILE_SCOPE, visitExpression(linker, property.argument));
      continue;
    }
    const value = visitProperty(linker, property, self);
    const name = keyName(property.key, property.computed);
    if (name !== undefined) exportName(linker, name, property.key, value);
  }
}

/** After `module.exports = f`, each `exports.name` is a member of `f`. */
export function finishCommonJs({ links, commonJs }: Linker): void {
  const whole = links.termOf(commonJs.whole);
  if (whole?.[0] === "symbol") for (const [name, value] of commonJs.names) links.bind(whole[1], name, value);
}
