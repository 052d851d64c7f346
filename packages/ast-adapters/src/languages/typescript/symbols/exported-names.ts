import type * as js from "oxc-parser";
import { targetsOf } from "../assignments.js";
import { assignedValue, eachStatement, objectLiteral, withoutCasts } from "../syntax.js";

/** The names that are exported apart from their declarations, as in `export { a }` or `module.exports = { a }`. */
export function exportedNames(statements: readonly js.Node[]): Set<string> {
  const names = new Set<string>();
  const add = (node: js.Node): void => {
    if (node.type === "Identifier") names.add(node.name);
  };
  const addValue = (value: js.Node): void => {
    add(value);
    for (const property of objectLiteral(value)?.properties ?? []) {
      if (property.type === "Property") add(property.value);
    }
  };
  eachStatement(statements, (node) => {
    if (node.type === "ExportNamedDeclaration" && !node.source) for (const { local } of node.specifiers) add(local);
    else if (node.type === "ExportDefaultDeclaration") addValue(withoutCasts(node.declaration));
    else if (node.type === "TSExportAssignment") addValue(withoutCasts(node.expression));
    else if (node.type === "ExpressionStatement" && exports(node.expression)) addValue(assignedValue(node.expression));
    else if (node.type === "VariableDeclaration") {
      for (const { id, init } of node.declarations) if (init && exports(init)) add(id);
    }
  });
  return names;
}

/** In a declaration file or an ambient namespace, all is exported until a statement says what is. */
export function listsExports(statements: readonly js.Node[]): boolean {
  return statements.some(
    (node) => node.type === "TSExportAssignment" || (node.type === "ExportNamedDeclaration" && !node.declaration),
  );
}

function exports(expression: js.Node): boolean {
  return targetsOf(expression).some(({ form }) => form === "module" || form === "export");
}
