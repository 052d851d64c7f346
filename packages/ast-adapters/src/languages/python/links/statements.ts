import type { SyntaxNode } from "../../../kit/tree-sitter/syntax-node.js";
import { firstCode, isCode } from "../syntax.js";
import { assignment } from "./assignments.js";
import type { Context } from "./context.js";
import { runIf, runLoop, runMatch, runTry, runWith } from "./control.js";
import { define, defineAlias } from "./definitions.js";
import { evaluate, evaluateChildren, valuesOf } from "./expressions.js";
import { importModules, importNames } from "./imports.js";
import { assume } from "./narrowing.js";
import { UNKNOWN_STATE } from "./scope.js";
import { addAlternative } from "./values.js";

/** Records the uses and bindings of a block, and tells whether running it can reach its end. */
export function runBlock(block: SyntaxNode | undefined, context: Context): boolean {
  let reachesEnd = true;
  for (const statement of block?.children ?? []) if (statement.named && !run(statement, context)) reachesEnd = false;
  return reachesEnd;
}

function run(statement: SyntaxNode, context: Context): boolean {
  switch (statement.type) {
    case "expression_statement":
      for (const part of statement.children) {
        if (part.type === "assignment") assignment(part, context);
        else evaluate(part, context);
      }
      return true;
    case "return_statement":
      for (const value of valuesOf(firstCode(statement), context)) addAlternative(context.scope.returned, value);
      return false;
    case "if_statement":
      return runIf(statement, context);
    case "function_definition":
    case "class_definition":
    case "decorated_definition":
      define(statement, context);
      return true;
    case "for_statement":
    case "while_statement":
      runLoop(statement, context);
      return true;
    case "try_statement":
      return runTry(statement, context);
    case "with_statement":
      return runWith(statement, context);
    case "match_statement":
      runMatch(statement, context);
      return true;
    case "raise_statement":
    case "break_statement":
    case "continue_statement":
      evaluateChildren(statement, context);
      return false;
    case "assert_statement":
      evaluateChildren(statement, context);
      assume(firstCode(statement), true, context);
      return true;
    case "import_statement":
      importModules(statement, context);
      return true;
    case "import_from_statement":
      importNames(statement, context);
      return true;
    case "type_alias_statement":
      defineAlias(statement, context);
      return true;
    case "nonlocal_statement":
      for (const name of statement.children.filter(isCode)) shareOuter(context.text(name), context);
      return true;
    case "future_import_statement":
      return true;
    default:
      evaluate(statement, context);
      return true;
  }
}

function shareOuter(name: string, context: Context): void {
  context.scope.delete(name);
  const outer = context.variableNamed(name)?.state;
  context.flow.assign(context.scope.variable(name), outer ?? UNKNOWN_STATE);
}
