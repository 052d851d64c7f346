import type * as js from "oxc-parser";
import { words } from "../../../kit/words.js";
import { isFunction, isMember, keyName, stringValue } from "../syntax.js";

const DECLARING = words("it test describe suite context specify fit xit xtest fdescribe xdescribe");
const MODIFIERS = words(`only skip todo each for concurrent sequential serial parallel shuffle failing fails fail fixme
  skipIf runIf describe`);

/** The title of the test or suite that a call declares, if it declares one. `text` is the file's. */
export function testTitle(call: js.CallExpression, text: string): string | undefined {
  const [title] = call.arguments;
  if (!title || call.arguments.length < 2 || !declaresTests(call.callee)) return undefined;
  if (!call.arguments.slice(1).some(isTestBody)) return undefined;
  if (title.type === "TemplateLiteral") return text.slice(title.start + 1, title.end - 1).trim();
  // A suite may be named after what it tests, as in `describe(Cart.name, …)`.
  const subject = title.type === "MemberExpression" && keyName(title.property) === "name" ? title.object : title;
  return subject.type === "Identifier" ? subject.name : stringValue(title)?.trim();
}

function declaresTests(callee: js.Node): boolean {
  for (let node = callee; ; ) {
    if (node.type === "Identifier") return DECLARING.has(node.name);
    if (node.type === "CallExpression" && node.callee.type === "MemberExpression") node = node.callee;
    else if (node.type === "TaggedTemplateExpression") node = node.tag;
    else if (node.type === "MemberExpression" && MODIFIERS.has(keyName(node.property) ?? "")) node = node.object;
    else return isMember(node, "Deno", "test");
  }
}

/** A function, or one in a wrapper such as `fakeAsync(() => …)`. */
function isTestBody(node: js.Node): boolean {
  return isFunction(node) || (node.type === "CallExpression" && node.arguments.some(isFunction));
}
