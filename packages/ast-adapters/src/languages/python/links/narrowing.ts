import type { Ref } from "@arch-index/model";
import type { SyntaxNode } from "../../../kit/tree-sitter/syntax-node.js";
import { firstCode, isCode } from "../syntax.js";
import type { Context } from "./context.js";
import { evaluate } from "./expressions.js";
import { addAlternative } from "./values.js";

/** Reads the arguments of `isinstance(x, A)`, and keeps what it says of `x` for `assume`. */
export function noteTypeTest(call: SyntaxNode, [subject, types]: readonly SyntaxNode[], context: Context): void {
  evaluate(subject, context);
  const values: Ref[] = [];
  const add = (type: SyntaxNode): void => {
    if (type.type === "tuple" || type.get("operator")?.type === "|") type.children.filter(isCode).forEach(add);
    else addAlternative(values, context.links.instance(evaluate(type, context)));
  };
  if (types) add(types);
  const variable = subject?.type === "identifier" ? context.variableNamed(context.text(subject)) : undefined;
  if (variable) context.typeTests.set(call, { variable, values });
}

/** Applies what follows from a condition, already evaluated, being true or false. */
export function assume(condition: SyntaxNode | undefined, truth: boolean, context: Context): void {
  switch (condition?.type) {
    case "call": {
      const test = truth ? context.typeTests.get(condition) : undefined;
      const names = test?.variable.state?.names ?? [];
      if (test) context.flow.set(test.variable, { values: test.values, names, isNarrowed: true });
      break;
    }
    case "not_operator":
      assume(firstCode(condition), !truth, context);
      break;
    case "parenthesized_expression":
      assume(firstCode(condition), truth, context);
      break;
    case "boolean_operator":
      if ((condition.get("operator")?.type === "and") !== truth) break;
      assume(condition.get("left"), truth, context);
      assume(condition.get("right"), truth, context);
      break;
  }
}

/** Reads the part of an expression that only runs if the condition has that truth. */
export function assuming(
  condition: SyntaxNode | undefined,
  truth: boolean,
  context: Context,
  read: () => Ref[],
): Ref[] {
  let values: Ref[] = [];
  context.flow.loop(() => {
    assume(condition, truth, context);
    values = read();
    return true;
  });
  return values;
}
