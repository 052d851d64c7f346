import type * as js from "oxc-parser";
import { HIDDEN, type Replacement } from "../../kit/signature-text.js";

/** The strings, templates, regular expressions and markup among the values in `root`, outside types and pattern keys. */
export function literalsIn(root: js.Node): Replacement[] {
  const literals: Replacement[] = [];
  const pending: object[] = [root];
  for (let part = pending.pop(); part; part = pending.pop()) {
    const node = part as js.Node;
    if (isText(node)) {
      if (node.end - node.start > 2) literals.push({ start: node.start, end: node.end, text: HIDDEN });
    } else for (const child of partsOf(node)) if (typeof child === "object" && child !== null) pending.push(child);
  }
  return literals;
}

function isText(node: js.Node): boolean {
  if (node.type === "Literal") return typeof node.value === "string" || "regex" in node;
  return node.type === "TemplateLiteral" || node.type === "JSXText";
}

function partsOf(node: js.Node): unknown[] {
  switch (node.type) {
    case "TSLiteralType":
    case "TSTemplateLiteralType":
    case "TSImportType":
    case "TSTypeLiteral":
      return [];
    case "ObjectPattern":
      return [
        node.typeAnnotation,
        node.properties.map((property) =>
          property.type === "Property" && !property.computed ? property.value : property,
        ),
      ];
    default:
      return Object.values(node);
  }
}
