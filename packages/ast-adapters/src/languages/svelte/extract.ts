import type { FileFacts } from "@arch-index/model";
import type * as js from "oxc-parser";
import type { Source } from "../../kit/source.js";
import { componentFacts } from "../typescript/components/component.js";
import { attributeOf, scanMarkup, type Tag, type Token } from "../typescript/components/markup.js";
import { propKey } from "../typescript/components/names.js";
import { declarationOf, declaredNames } from "../typescript/links/hoisting.js";
import { boundNames } from "../typescript/syntax.js";
import { linkTemplate } from "./template.js";

/** `$count` reads the store `count`, unless it is a rune. */
const STORE_PREFIX =
  /(?<![\w$"']|(?<!\.)\.)\$(?!(?:state|derived|effect|props|bindable|inspect|host)\s*[(.<])(?=[A-Za-z_])/g;

export function extract(source: Source): Promise<FileFacts> {
  const { text } = source;
  const { tokens, isBroken } = scanMarkup(text, {
    opener: "{",
    isRaw: ({ name }) => name === "script" || name === "style",
  });
  const props: js.Node[] = [];
  return componentFacts(source, {
    scripts: ownScripts(tokens, text),
    genericsAttribute: "generics",
    isBroken,
    doc: /<!--\s*@component\b([\s\S]{0,2000}?)-->/.exec(text)?.[1],
    prepare: (code) => code.replace(STORE_PREFIX, " "),
    select(body) {
      for (const statement of body) if (isProp(statement)) props.push(...declaredNames(declarationOf(statement)));
      return declareReactive(body);
    },
    link(template, { links, table }, component) {
      for (const position of props.flatMap((id) => table.positions.get(id) ?? [])) {
        links.bind(component, propKey(table.sites[position]?.name ?? ""), links.symbol(position));
      }
      linkTemplate(template, tokens, text);
    },
  });
}

/** A script in `<svelte:head>` belongs to the page. */
function ownScripts(tokens: readonly Token[], text: string): Tag[] {
  let inHead = false;
  return tokens.filter((token): token is Tag => {
    if (token.type !== "code" && token.name === "svelte:head") inHead = token.type === "open" && !token.isEmpty;
    return (
      token.type === "open" && token.name === "script" && !inHead && !attributeOf(token, "type", text)?.includes("json")
    );
  });
}

function isProp(statement: js.Statement): boolean {
  const node = declarationOf(statement);
  return node !== statement && node.type === "VariableDeclaration" && node.kind !== "const";
}

/** `$: total = …` declares `total`, if nothing else does. */
function declareReactive(body: readonly js.Statement[]): js.Statement[] {
  const namesIn = (statement: js.Statement): readonly js.Node[] =>
    statement.type === "ImportDeclaration"
      ? statement.specifiers.map(({ local }) => local)
      : declaredNames(declarationOf(statement));
  const declared = new Set(body.flatMap(namesIn).map((id) => (id.type === "Identifier" ? id.name : "")));
  return body.map((statement): js.Statement => {
    const inner = statement.type === "LabeledStatement" && statement.label.name === "$" ? statement.body : undefined;
    const assignment = inner?.type === "ExpressionStatement" ? inner.expression : undefined;
    if (assignment?.type !== "AssignmentExpression" || assignment.operator !== "=") return statement;
    const names = boundNames(assignment.left).map(({ name }) => name);
    if (names.length === 0 || names.some((name) => declared.has(name))) return statement;
    for (const name of names) declared.add(name);
    const span = { start: statement.start, end: statement.end };
    const id = assignment.left as js.BindingPattern;
    return {
      type: "VariableDeclaration",
      kind: "let",
      declarations: [{ type: "VariableDeclarator", id, init: assignment.right, ...span }],
      ...span,
    };
  });
}
