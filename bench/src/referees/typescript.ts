import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import type { Referee, RefereeSymbol } from "./referee.js";

/**
 * Lists declarations as the TypeScript compiler parses them. Scored are the functions, classes, methods and types
 * outside any function body, except those in an object or a type that is itself only an argument or an annotation.
 */
export const typescriptReferee: Referee = async (root, paths) => {
  const answers = new Map<string, RefereeSymbol[]>();
  for (const path of paths) {
    const symbols = declarationsIn(path, readFileSync(join(root, path), "utf8"));
    if (symbols) answers.set(path, symbols);
  }
  return answers;
};

/** `undefined` for a text with syntax errors. In a component's script, the top-level variables are scored too. */
export function declarationsIn(path: string, text: string, isComponent = false): RefereeSymbol[] | undefined {
  const file = ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
  const { parseDiagnostics } = file as ts.SourceFile & { parseDiagnostics: readonly ts.Diagnostic[] };
  return parseDiagnostics.length === 0 ? declarationsOf(file, isComponent) : undefined;
}

function declarationsOf(file: ts.SourceFile, isComponent: boolean): RefereeSymbol[] {
  const lineOf = (offset: number): number => file.getLineAndCharacterOfPosition(offset).line + 1;
  const symbols: RefereeSymbol[] = [];
  const visit = (node: ts.Node): void => {
    const name = nameOf(node);
    const overloads = name ? overloadsOf(node) : [];
    const last = overloads.at(-1);
    // Overloads are one declaration, named by its implementation or else by its first signature.
    if (name && last && node === (hasBody(last) ? last : overloads[0])) {
      const kind = ts.SyntaxKind[node.kind];
      const endLine = lineOf(statementOf(last).end - 1);
      const isVariable = isComponent && ts.isVariableDeclaration(node) && node.parent.parent.parent === file;
      symbols.push({
        name: name.text,
        kind,
        nameLine: lineOf(name.start),
        endLine,
        scored: isVariable || isScored(node),
      });
    } else if (ts.isCallExpression(node)) {
      for (const title of titlesOf(node)) {
        const nameLine = lineOf(title.start);
        symbols.push({ name: title.text, kind: "title", nameLine, endLine: lineOf(node.end - 1), scored: false });
      }
    } else if (isComponent && isImplicitName(node)) {
      const line = lineOf(node.getStart());
      symbols.push({ name: node.text, kind: "implicit", nameLine: line, endLine: line, scored: false });
    }
    ts.forEachChild(node, visit);
  };
  visit(file);
  return symbols;
}

/** What a call's first argument may name: a test by its title or subject, or a wrapped function. */
function titlesOf({ arguments: [first, second] }: ts.CallExpression): { text: string; start: number }[] {
  if (first && ts.isFunctionExpression(first) && first.name)
    return [{ text: first.name.text, start: first.name.getStart() }];
  if (!first || !second) return [];
  const subject = ts.isPropertyAccessExpression(first) ? first.expression : first;
  const isPlain = ts.isStringLiteral(subject) || ts.isIdentifier(subject);
  if (!isPlain && !ts.isTemplateLiteral(subject)) return [];
  return [{ text: isPlain ? subject.text : subject.getText().slice(1, -1), start: first.getStart() }];
}

/** A name that only a framework takes as declared: in `$: a = 1`, `props: ["a"]` or `return { a }`. */
function isImplicitName(node: ts.Node): node is ts.Identifier | ts.StringLiteral {
  if (ts.isStringLiteral(node)) return ts.isArrayLiteralExpression(node.parent);
  if (!ts.isIdentifier(node)) return false;
  return ts.isShorthandPropertyAssignment(node.parent) || ts.findAncestor(node, ts.isLabeledStatement) !== undefined;
}

function nameOf(node: ts.Node): { text: string; start: number } | undefined {
  if (ts.isConstructorDeclaration(node)) {
    const keyword = node.getChildren().find((child) => child.kind === ts.SyntaxKind.ConstructorKeyword);
    return { text: "constructor", start: (keyword ?? node).getStart() };
  }
  if (ts.isExportAssignment(node) || isModuleExports(node)) {
    const value = definedValue(node) ?? node;
    const own = ts.isBinaryExpression(node) && isCode(value) ? (value as ts.FunctionExpression).name : undefined;
    return { text: own?.text ?? "default", start: (own ?? value).getStart() };
  }
  const name = isAssignment(node) ? assignedName(node.left) : isDeclaration(node) ? node.name : undefined;
  if (!name) {
    const isDefault = ts.isFunctionDeclaration(node) || ts.isClassDeclaration(node);
    return isDefault ? { text: "default", start: node.getStart() } : undefined;
  }
  if (!ts.isComputedPropertyName(name))
    return "text" in name ? { text: `${name.text}`, start: name.getStart() } : undefined;
  const { expression } = name;
  return {
    text: ts.isLiteralExpression(expression) ? expression.text : `[${expression.getText()}]`,
    start: expression.getStart(),
  };
}

function assignedName(left: ts.Expression): ts.Node | undefined {
  if (ts.isElementAccessExpression(left))
    return ts.isLiteralExpression(left.argumentExpression) ? left.argumentExpression : undefined;
  return ts.isPropertyAccessExpression(left) ? left.name : undefined;
}

function isDeclaration(node: ts.Node): node is ts.NamedDeclaration {
  return (
    ts.isClassElement(node) ||
    ts.isTypeElement(node) ||
    ts.isPropertyAssignment(node) ||
    ts.isVariableDeclaration(node) ||
    ts.isBindingElement(node) ||
    ts.isEnumMember(node) ||
    ts.isModuleDeclaration(node) ||
    ts.isParameterPropertyDeclaration(node, node.parent ?? node) ||
    isTypeOrFunction(node)
  );
}

function isTypeOrFunction(node: ts.Node): boolean {
  return (
    ts.isFunctionDeclaration(node) ||
    ts.isClassDeclaration(node) ||
    ts.isInterfaceDeclaration(node) ||
    ts.isTypeAliasDeclaration(node) ||
    ts.isEnumDeclaration(node)
  );
}

function isScored(node: ts.Node): boolean {
  const value = definedValue(node);
  const isMethod = ts.isFunctionLike(node) && !ts.isFunctionDeclaration(node);
  if (!isMethod && !isTypeOrFunction(node) && !(value && isCode(value))) return false;
  for (let outer = node.parent; outer; outer = outer.parent) {
    if (ts.isFunctionLike(outer) || ts.isClassStaticBlockDeclaration(outer)) return false;
    if (ts.isCallOrNewExpression(outer) || ts.isArrayLiteralExpression(outer)) return false;
    if (ts.isTypeLiteralNode(outer) && !ts.isTypeAliasDeclaration(outer.parent)) return false;
  }
  return true;
}

function definedValue(node: ts.Node): ts.Node | undefined {
  let value: ts.Node | undefined = isAssignment(node) ? node.right : undefined;
  if (ts.isExportAssignment(node)) value = node.expression;
  if (ts.isVariableDeclaration(node) || ts.isPropertyDeclaration(node) || ts.isPropertyAssignment(node))
    value = node.initializer;
  while (value) {
    if (isAssignment(value)) value = value.right;
    else if (ts.isParenthesizedExpression(value) || ts.isAssertionExpression(value) || ts.isSatisfiesExpression(value))
      value = value.expression;
    else break;
  }
  return value;
}

/** The run of signatures of one name that the node is in, up to their implementation. */
function overloadsOf(node: ts.Node): ts.Node[] {
  if (!ts.isFunctionLike(node) || ts.isAccessor(node)) return [node];
  let run: ts.Node[] = [];
  ts.forEachChild(node.parent, (sibling) => {
    const previous = run.at(-1);
    const continues =
      previous?.kind === sibling.kind && !hasBody(previous) && nameOf(previous)?.text === nameOf(sibling)?.text;
    if (!continues && run.includes(node)) return true;
    run = continues ? [...run, sibling] : [sibling];
    return false;
  });
  return run;
}

/** A definition's last line is that of its semicolon. */
function statementOf(node: ts.Node): ts.Node {
  if (ts.isVariableDeclaration(node) && ts.isVariableDeclarationList(node.parent)) {
    return node.parent.declarations.at(-1) === node ? node.parent.parent : node;
  }
  return ts.isExpressionStatement(node.parent) ? node.parent : node;
}

function hasBody(node: ts.Node): boolean {
  return "body" in node && node.body !== undefined;
}

function isCode(node: ts.Node): boolean {
  return ts.isFunctionExpression(node) || ts.isArrowFunction(node) || ts.isClassExpression(node);
}

function isAssignment(node: ts.Node): node is ts.BinaryExpression {
  return ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken;
}

function isModuleExports(node: ts.Node): boolean {
  return isAssignment(node) && node.left.getText() === "module.exports";
}
