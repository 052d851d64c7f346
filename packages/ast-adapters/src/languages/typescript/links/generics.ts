import { EXTERNAL, type Ref, UNKNOWN } from "@arch-index/model";
import type * as js from "oxc-parser";
import type { LinksBuilder } from "../../../kit/links-builder.js";
import { ITEMS } from "../../../kit/wrappers.js";
import { isNamed, type Signature } from "../syntax.js";
import { PROMISE } from "./containers.js";
import { annotationOf } from "./patterns.js";

/*
 * A function that returns its first type parameter says so by members whose names no code can write. Each is a wrapper,
 * whose tag tells how the type is returned: by itself, in a promise or in a list.
 */

/** The type is the call's first type argument, as in `get<Cart>()`. */
const FROM_TYPE = "<T>";
/** The type is an instance of the call's first argument, as in `get(Cart)`. */
const FROM_CLASS = "(new T)";
const ITSELF = "itself";
const CLASS_TYPE = /(?:Type|Class|Constructor|Ctor|Constructable|Newable|Token)$/;

/** Tells the callers of the symbol `callee` if its result depends on what they give. */
export function bindGenericResult(links: LinksBuilder, callee: number, signature: Signature): void {
  const name = signature.typeParameters?.params[0]?.name.name;
  const result = signature.returnType?.typeAnnotation;
  const form = name !== undefined && result ? formOf(result, name) : undefined;
  if (name === undefined || form === undefined) return;
  const mark = links.wrap(form, UNKNOWN);
  links.bind(callee, FROM_TYPE, mark);
  const [first] = signature.params;
  if (first && isClassOf(annotationOf(first), name)) links.bind(callee, FROM_CLASS, mark);
}

/** What a call gives. `type` is a value of its first type argument, and `created` one of the class that it is given. */
export function genericResult(links: LinksBuilder, callee: Ref, type: Ref | undefined, created: Ref | undefined): Ref {
  const value = type ?? created ?? UNKNOWN;
  // An outside type argument may only be a base of what the function is declared to return.
  if (callee < 0 || value === UNKNOWN || value === EXTERNAL) return links.call(callee);
  const mark = links.member(callee, type === undefined ? FROM_CLASS : FROM_TYPE);
  const results = [ITSELF, PROMISE, ITEMS].map((form) =>
    links.when(form, mark, form === ITSELF ? value : links.wrap(form, value)),
  );
  return links.firstOf([...results, links.call(callee)]);
}

function formOf(type: js.TSType, name: string): string | undefined {
  if (isParameter(type, name)) return ITSELF;
  if (type.type === "TSArrayType") return isParameter(type.elementType, name) ? ITEMS : undefined;
  if (type.type !== "TSTypeReference" || !isNamed(type.typeName, "Promise")) return undefined;
  return isParameter(type.typeArguments?.params[0], name) ? PROMISE : undefined;
}

/** Whether the type is `T`, or a union with it such as `T | undefined`. */
function isParameter(type: js.TSType | undefined, name: string): boolean {
  if (type?.type === "TSUnionType") return type.types.some((part) => isParameter(part, name));
  return type?.type === "TSTypeReference" && isNamed(type.typeName, name);
}

/** Whether the type is `new () => T`, `{ new (): T }` or named like `Constructor<T>`. */
function isClassOf(type: js.Node | undefined, name: string): boolean {
  switch (type?.type) {
    case "TSConstructorType":
    case "TSConstructSignatureDeclaration":
      return isParameter(type.returnType?.typeAnnotation, name);
    case "TSTypeLiteral":
      return type.members.some((member) => isClassOf(member, name));
    case "TSUnionType":
      return type.types.some((part) => isClassOf(part, name));
    case "TSTypeReference": {
      const isNamedSo = type.typeName.type === "Identifier" && CLASS_TYPE.test(type.typeName.name);
      return isNamedSo && isParameter(type.typeArguments?.params[0], name);
    }
    default:
      return false;
  }
}
