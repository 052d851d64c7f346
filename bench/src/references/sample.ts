import { createHash } from "node:crypto";
import { compareText, NO_PARENT, type SymbolFact } from "@arch-index/model";
import { isComponent } from "../sources.js";
import type { Place } from "./servers/server.js";

export const GROUPS = ["top-level", "methods", "components"] as const;

export type Group = (typeof GROUPS)[number];

/** All definitions of one qualified name in one file. Servers merge a getter with its setter, so both sides do. */
export interface Subject {
  readonly group: Group;
  readonly path: string;
  readonly name: string;
  readonly qualifiedName: string;
  readonly definitions: readonly (Place & Pick<SymbolFact, "startLine" | "endLine">)[];
}

/** Servers answer for these with the uses of their class. */
const CONSTRUCTORS = new Set(["constructor", "__init__", "__new__"]);
/** In C, C++ and C#, what stands in a namespace is top-level. */
const NAMESPACES_HOLD_ALL = /\.(?:[ch](?:c|h|pp|xx)?|cs)$/;
const IDENTIFIER = /^#?[\p{ID_Start}_$][\p{ID_Continue}$]*$/u;

/**
 * Takes the `size` subjects of each group whose seed, path and name have the lowest hash. The choice knows nothing of
 * references, and hardly moves when the extractor finds a few symbols more or fewer.
 */
export function sample(symbols: ReadonlyMap<string, readonly SymbolFact[]>, seed: string, size: number): Subject[] {
  const subjects = new Map<string, Subject>();
  for (const [path, facts] of symbols) {
    for (const symbol of facts) {
      const group = groupOf(symbol, NAMESPACES_HOLD_ALL.test(path) && facts[symbol.parent]?.kind === "namespace");
      if (!group) continue;
      const { name, qualifiedName } = symbol;
      const hash = createHash("sha256").update(`${seed}\n${path}\n${qualifiedName}`).digest("hex");
      const definitions = facts
        .filter((other) => other.qualifiedName === qualifiedName)
        .map(({ nameLine, nameColumn, startLine, endLine }) => ({
          path,
          line: nameLine,
          column: nameColumn,
          startLine,
          endLine,
        }));
      subjects.set(hash, { group, path, name, qualifiedName, definitions });
    }
  }
  const shuffled = [...subjects].sort(([a], [b]) => compareText(a, b)).map(([, subject]) => subject);
  return GROUPS.flatMap((group) => shuffled.filter((subject) => subject.group === group).slice(0, size));
}

function groupOf(symbol: SymbolFact, isInNamespace: boolean): Group | undefined {
  const { name, qualifiedName, kind, parent } = symbol;
  if (isComponent(symbol)) return "components";
  if (!IDENTIFIER.test(name) || name === "default" || kind === "module" || kind === "namespace") return undefined;
  const isConstructor = CONSTRUCTORS.has(name) || (kind === "method" && isNamedAsOwner(qualifiedName));
  if (kind === "method") return isConstructor ? undefined : "methods";
  return isInNamespace || (parent === NO_PARENT && qualifiedName === name) ? "top-level" : undefined;
}

function isNamedAsOwner(qualifiedName: string): boolean {
  const [name, owner] = qualifiedName.split(/\.|::/).reverse();
  return name === owner;
}
