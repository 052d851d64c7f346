import { FUNCTION_WRAPPER, type Ref, UNKNOWN } from "@arch-index/model";
import type { SyntaxNode } from "../../../kit/tree-sitter/syntax-node.js";
import { linkDefinition, linkImplHeader } from "./definitions.js";
import { linkExpression } from "./expressions.js";
import { linkPattern } from "./patterns.js";
import type { RustScope } from "./scope.js";
import { IMPORTED, INNER_FUNCTION, MACRO, TYPE, VALUE } from "./spaces.js";
import { linkMacroBody } from "./tokens.js";
import { linkType } from "./types.js";
import { linkImport, readImports } from "./use-trees.js";
import { firstKnown } from "./values.js";

/** Links the statements of a block, and gives its value. Its items hide those outside, and its functions are symbols. */
export function linkBlock(block: SyntaxNode | undefined, outer: RustScope): Ref {
  if (!block) return UNKNOWN;
  const scope = outer.nested();
  const isBlock = block.type === "block";
  if (isBlock) declareItems(block, scope);
  let value = UNKNOWN;
  for (const statement of block.children) {
    if (statement.named) value = linkStatement(statement, scope, isBlock);
  }
  return value;
}

function declareItems(list: SyntaxNode, scope: RustScope): void {
  const { links } = scope;
  for (const item of list.children) {
    const position = scope.positions.get(item);
    if (position !== undefined) {
      const [name, symbol] = [scope.nameOf(item.get("name") ?? item), links.symbol(position)];
      // A block has two functions of one name only if `cfg` chooses between them.
      scope.declare(name, links.either(scope.own(name, INNER_FUNCTION) ?? symbol, symbol), INNER_FUNCTION);
      continue;
    }
    switch (item.type) {
      case "function_item":
      case "function_signature_item":
      case "const_item":
      case "static_item":
        scope.declare(scope.nameOf(item.get("name") ?? item), UNKNOWN, VALUE);
        break;
      case "struct_item":
      case "enum_item":
      case "union_item":
      case "trait_item":
      case "type_item":
      case "mod_item":
        scope.declare(scope.nameOf(item.get("name") ?? item), UNKNOWN, TYPE);
        break;
      case "foreign_mod_item":
        declareItems(item.children.at(-1) ?? item, scope);
        break;
      case "use_declaration":
      case "extern_crate_declaration":
        for (const entry of readImports(item, scope)) {
          if (entry.name === "*") scope.addGlob(linkImport(entry, scope));
          else scope.declare(entry.name, linkImport(entry, scope), IMPORTED);
        }
    }
  }
}

function linkStatement(node: SyntaxNode, scope: RustScope, declares: boolean): Ref {
  switch (node.type) {
    case "expression_statement": {
      const value = linkExpression(node.children[0], scope);
      return node.children.length === 1 ? value : UNKNOWN;
    }
    case "let_declaration": {
      const value = linkExpression(node.get("value"), scope);
      linkExpression(node.get("alternative"), scope);
      linkPattern(node.get("pattern"), firstKnown(linkType(node.get("type"), scope), value), scope);
      break;
    }
    case "function_item":
    case "function_signature_item":
    case "const_item":
    case "static_item": {
      const { is = UNKNOWN, returns } = linkDefinition(node, scope);
      const value = returns === undefined ? is : scope.links.wrap(FUNCTION_WRAPPER, returns);
      const position = scope.positions.get(node);
      if (position !== undefined) scope.links.describe(position, { reach: 0, is: value });
      else if (declares) scope.declare(scope.nameOf(node.get("name") ?? node), value, VALUE);
      break;
    }
    case "struct_item":
    case "enum_item":
    case "union_item":
    case "type_item":
    case "associated_type":
      linkDefinition(node, scope);
      break;
    case "impl_item":
    case "trait_item": {
      const inner = scope.nested();
      linkImplHeader(node, inner, UNKNOWN);
      linkBlock(node.get("body"), inner);
      break;
    }
    case "mod_item":
    case "foreign_mod_item": {
      const inner = scope.nested();
      const body = node.get("body");
      if (body && node.type === "mod_item") declareItems(body, inner);
      linkBlock(body, inner);
      break;
    }
    case "macro_definition": {
      const name = node.get("name") ?? node;
      scope.declare(scope.nameOf(name), UNKNOWN, MACRO);
      linkMacroBody({ start: name.end, end: node.end }, scope);
      break;
    }
    case "use_declaration":
    case "extern_crate_declaration":
      break;
    default:
      return linkExpression(node, scope);
  }
  return UNKNOWN;
}
