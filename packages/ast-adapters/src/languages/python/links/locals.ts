import type { SyntaxNode } from "../../../kit/tree-sitter/syntax-node.js";
import { aliasName, forEachBlock, forEachTarget, isCode } from "../syntax.js";
import type { Context } from "./context.js";

/** Declares the names that a block binds, since each hides an outer name even on the lines above its assignment. */
export function declareLocals(block: SyntaxNode, context: Context): void {
  const { scope, source } = context;
  const declare = (node: SyntaxNode | undefined): void => {
    if (node?.type !== "identifier") return;
    const name = source.slice(node);
    if (!scope.globals?.has(name)) scope.variable(name);
  };
  for (const statement of block.children) {
    switch (statement.type) {
      case "expression_statement":
        for (let node = statement.children[0]; node?.type === "assignment"; node = node.get("right")) {
          forEachTarget(node.children[0], declare);
        }
        continue;
      case "function_definition":
      case "class_definition":
      case "decorated_definition":
        declare((statement.get("definition") ?? statement).get("name"));
        continue;
      case "type_alias_statement":
        declare(aliasName(statement));
        continue;
      case "import_statement":
      case "import_from_statement":
        for (const name of statement.getAll("name")) declare(name.get("alias") ?? name.children[0]);
        continue;
      case "global_statement":
        if (scope === context.module) continue;
        scope.globals ??= new Set();
        for (const name of statement.children.filter(isCode)) scope.globals.add(source.slice(name));
        continue;
      case "for_statement":
        forEachTarget(statement.get("left"), declare);
        break;
    }
    forEachBlock(statement, (inner) => declareLocals(inner, context));
  }
}
