import { ENTRY, type EntryRule } from "@arch-index/model";

/** Matches any name of the list, in which `*` stands for any part of a name. */
export function anyName(list: string): RegExp {
  return new RegExp(`^(?:${alternativesOf(list)})$`);
}

/** Like `anyName`, after any qualifier: `wraps` also matches `functools.wraps`, and `^wraps` does not. */
export function anyDecorator(list: string, flags = ""): RegExp {
  return new RegExp(`(?:^|[.:\\\\])(?:${alternativesOf(list)})$`, flags);
}

export const MAIN_FUNCTION: EntryRule = { entry: ENTRY.main, kind: "function", name: anyName("main") };

/** Methods that the language or its standard library calls on a value of any type. */
export function specialMethods(names: string | RegExp): EntryRule {
  return { entry: ENTRY.special, kind: "method", name: typeof names === "string" ? anyName(names) : names };
}

/** Methods that a library calls on the subtypes of its types, for languages in which no keyword marks an override. */
export function protocols(methodsByBase: Readonly<Record<string, string>>): EntryRule[] {
  return Object.entries(methodsByBase).map(([bases, methods]) => {
    return { entry: ENTRY.override, kind: "method", name: anyName(methods), base: anyName(bases) };
  });
}

function alternativesOf(list: string): string {
  return list
    .trim()
    .replace(/[.?+$|()[\]{}\\]/g, "\\$&")
    .replaceAll("*", "[^.:]*")
    .replace(/\s+/g, "|");
}
