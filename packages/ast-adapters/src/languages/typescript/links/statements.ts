import { EXTERNAL, UNKNOWN } from "@arch-index/model";
import type * as js from "oxc-parser";
import { contentOf, ITEMS } from "../../../kit/wrappers.js";
import { wrappedBodies } from "../assignments.js";
import { TYPE, VALUE } from "../spaces.js";
import { boundNames } from "../syntax.js";
import { visitClass } from "./classes.js";
import { visitExpression } from "./expressions.js";
import { visitFunction, visitReturned } from "./functions.js";
import { declare, hoist } from "./hoisting.js";
import type { Linker } from "./linker.js";
import { narrow } from "./narrowing.js";
import { annotationOf, bindPattern, visitVariables } from "./patterns.js";
import { visitAlias, visitInterface } from "./type-members.js";
import { visitType } from "./types.js";

/** `start` is where the statement starts, with its `export`. */
export function visitStatement(linker: Linker, node: js.Node, start = node.start): void {
  if (!linker.descend()) return;
  switch (node.type) {
    case "ExpressionStatement":
      if (!linker.frame) for (const body of wrappedBodies(node.expression)) linker.wrappers.add(body);
      visitExpression(linker, node.expression);
      break;
    case "VariableDeclaration":
      visitVariables(linker, node, start);
      break;
    case "ReturnStatement":
      if (node.argument) visitReturned(linker, node.argument);
      break;
    case "IfStatement":
      visitIf(linker, node);
      break;
    case "BlockStatement":
      visitBlock(linker, node.body);
      break;
    case "FunctionDeclaration":
    case "TSDeclareFunction":
      visitFunctionDeclaration(linker, node);
      break;
    case "ClassDeclaration":
      visitClass(linker, node);
      break;
    case "TSInterfaceDeclaration":
      visitInterface(linker, node);
      break;
    case "TSTypeAliasDeclaration":
      visitAlias(linker, node);
      break;
    case "TSEnumDeclaration":
      linker.enterScope();
      for (const { id } of node.body.members) declare(linker, id, VALUE | TYPE);
      for (const { initializer } of node.body.members) if (initializer) visitExpression(linker, initializer);
      linker.leaveScope();
      break;
    case "ForStatement":
    case "ForInStatement":
    case "ForOfStatement":
      visitLoop(linker, node);
      break;
    case "WhileStatement":
    case "DoWhileStatement":
      visitExpression(linker, node.test);
      visitStatement(linker, node.body);
      break;
    case "SwitchStatement":
      visitSwitch(linker, node);
      break;
    case "TryStatement":
      visitTry(linker, node);
      break;
    case "ThrowStatement":
      visitExpression(linker, node.argument);
      break;
    case "WithStatement":
      visitExpression(linker, node.object);
      visitStatement(linker, node.body);
      break;
    case "LabeledStatement":
      visitStatement(linker, node.body);
  }
  linker.depth--;
}

export function visitBlock(linker: Linker, statements: readonly js.Node[], isBody = false): void {
  linker.enterScope();
  hoist(linker, statements, isBody);
  for (const statement of statements) visitStatement(linker, statement);
  linker.leaveScope();
}

function visitFunctionDeclaration(linker: Linker, node: js.Function): void {
  const position = linker.frame ? undefined : linker.positions.get(node.id ?? node);
  const value = visitFunction(linker, node, { position });
  const local = position === undefined && node.id ? linker.scope.find(node.id.name, VALUE) : undefined;
  if (local && !local.named) local.value = value;
}

function visitIf(linker: Linker, node: js.IfStatement): void {
  let branch: js.Statement | null = node;
  for (; branch?.type === "IfStatement"; branch = branch.alternate) {
    const { test, consequent } = branch;
    visitExpression(linker, test);
    narrow(linker, test, () => visitStatement(linker, consequent));
  }
  if (branch) visitStatement(linker, branch);
}

function visitLoop(linker: Linker, node: js.ForStatement | js.ForInStatement | js.ForOfStatement): void {
  const head = node.type === "ForStatement" ? node.init : node.left;
  const source = node.type === "ForStatement" ? UNKNOWN : visitExpression(linker, node.right);
  linker.enterScope();
  if (head?.type === "VariableDeclaration") hoist(linker, [head], false);
  if (node.type === "ForStatement") {
    if (head?.type === "VariableDeclaration") visitVariables(linker, head);
    else if (head) visitExpression(linker, head);
    if (node.test) visitExpression(linker, node.test);
  } else {
    const item = node.type === "ForInStatement" ? EXTERNAL : contentOf(linker.links, ITEMS, source);
    if (node.left.type !== "VariableDeclaration") bindPattern(linker, node.left, item, { assigns: true });
    else for (const { id } of node.left.declarations) bindPattern(linker, id, item, {});
  }
  visitStatement(linker, node.body);
  if (node.type === "ForStatement" && node.update) visitExpression(linker, node.update);
  linker.leaveScope();
}

function visitSwitch(linker: Linker, { discriminant, cases }: js.SwitchStatement): void {
  visitExpression(linker, discriminant);
  for (const { test } of cases) if (test) visitExpression(linker, test);
  const statements = cases.flatMap(({ consequent }) => consequent);
  visitBlock(linker, statements);
}

function visitTry(linker: Linker, { block, handler, finalizer }: js.TryStatement): void {
  visitStatement(linker, block);
  if (handler) {
    linker.enterScope();
    for (const { name } of boundNames(handler.param)) linker.declare(name, VALUE);
    if (handler.param) bindPattern(linker, handler.param, visitType(linker, annotationOf(handler.param)), {});
    visitStatement(linker, handler.body);
    linker.leaveScope();
  }
  if (finalizer) visitStatement(linker, finalizer);
}
