import { type Ref, UNKNOWN } from "@arch-index/model";
import type { SyntaxNode } from "../../../kit/tree-sitter/syntax-node.js";
import { ITEMS } from "../../../kit/wrappers.js";
import { firstCode, isCode } from "../syntax.js";
import { assignTo } from "./assignments.js";
import type { Context } from "./context.js";
import { evaluate } from "./expressions.js";
import type { Outcome } from "./flow.js";
import { assume } from "./narrowing.js";
import { matchPattern } from "./patterns.js";
import { runBlock } from "./statements.js";
import { AWAITABLE, CONTEXT, contentOf, eitherKnown } from "./values.js";

export function runIf(statement: SyntaxNode, context: Context): boolean {
  const { flow } = context;
  const outcomes: Outcome[] = [];
  const rest = flow.branch(() => {
    for (const clause of [statement, ...statement.getAll("alternative")]) {
      if (clause.type === "else_clause") return runBlock(clause.get("body"), context);
      const condition = clause.get("condition");
      evaluate(condition, context);
      const taken = flow.branch(() => {
        assume(condition, true, context);
        return runBlock(clause.get("consequence"), context);
      });
      outcomes.push(taken);
      assume(condition, false, context);
    }
    return true;
  });
  return flow.join([...outcomes, rest]);
}

export function runLoop(statement: SyntaxNode, context: Context): void {
  const { flow, links } = context;
  const condition = statement.get("condition");
  evaluate(condition, context);
  const item = contentOf(links, ITEMS, evaluate(statement.get("right"), context));
  flow.loop(() => {
    assume(condition, true, context);
    assignTo(statement.get("left"), [item], context);
    return runBlock(statement.get("body"), context);
  });
  const otherwise = statement.get("alternative");
  if (otherwise) flow.loop(() => runBlock(otherwise.get("body"), context));
}

export function runTry(statement: SyntaxNode, context: Context): boolean {
  const { flow, links } = context;
  const succeeded = flow.branch(() => {
    const reachesElse = runBlock(statement.get("body"), context);
    return runBlock(statement.find("else_clause")?.get("body"), context) && reachesElse;
  });
  const handlers = statement.children.filter((clause) => clause.type === "except_clause");
  const handled = handlers.map((clause) =>
    flow.branch(() => {
      for (const caught of clause.getAll("value")) {
        const [types, target] = withAlias(caught);
        const type = evaluate(types, context);
        const error = links.instance(types?.type === "tuple" ? contentOf(links, ITEMS, type) : type);
        assignTo(target, [clause.find("*") ? UNKNOWN : error], context);
      }
      return runBlock(clause.find("block"), context);
    }),
  );
  const reachesEnd = flow.join([succeeded, ...handled]);
  return runBlock(statement.find("finally_clause")?.find("block"), context) && reachesEnd;
}

export function runWith(statement: SyntaxNode, context: Context): boolean {
  const isAsync = statement.children[0]?.type === "async";
  for (const item of statement.find("with_clause")?.children.filter(isCode) ?? []) {
    const [expression, target] = withAlias(item.get("value"));
    const manager = evaluate(expression, context);
    if (target) assignTo(target, [entered(manager, isAsync, context)], context);
  }
  // A context manager can swallow an exception, so the code below may run even if the body never finishes.
  runBlock(statement.find("block"), context);
  return true;
}

export function runMatch(statement: SyntaxNode, context: Context): void {
  const { flow } = context;
  const subjects = statement.getAll("subject");
  const values = subjects.map((subject) => evaluate(subject, context));
  const only = subjects.length === 1 ? subjects[0] : undefined;
  const subject = (only && values[0]) ?? UNKNOWN;
  const variable = only?.type === "identifier" ? context.variableNamed(context.text(only)) : undefined;
  flow.loop(() => {
    for (const clause of statement.get("body")?.getAll("alternative") ?? []) {
      flow.branch(() => {
        const patterns = clause.children.filter((child) => child.type === "case_pattern");
        const isWhole = patterns.length === 1;
        const matched = patterns.map((pattern) => matchPattern(pattern, isWhole ? subject : UNKNOWN, context));
        if (variable?.state && isWhole) flow.set(variable, { ...variable.state, values: matched, isNarrowed: true });
        evaluate(clause.get("guard"), context);
        return runBlock(clause.get("consequence"), context);
      });
    }
    return true;
  });
}

/** Splits `expression as target`. */
function withAlias(node: SyntaxNode | undefined): [SyntaxNode | undefined, SyntaxNode | undefined] {
  if (node?.type === "parenthesized_expression") return withAlias(firstCode(node));
  return node?.type === "as_pattern" ? [node.children[0], node.get("alias")] : [node, undefined];
}

function entered(manager: Ref, isAsync: boolean, { links }: Context): Ref {
  if (manager < 0) return manager;
  const result = links.call(links.member(manager, isAsync ? "__aenter__" : "__enter__"));
  return eitherKnown(links, isAsync ? contentOf(links, AWAITABLE, result) : result, contentOf(links, CONTEXT, manager));
}
