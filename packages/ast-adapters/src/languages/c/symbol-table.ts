import type { SymbolKind } from "@arch-index/model";
import type { Definition } from "../../kit/outline-builder.js";
import type { Source } from "../../kit/source.js";
import { SymbolCollector } from "../../kit/symbol-collector.js";
import type { Name } from "./head.js";
import { c } from "./index.js";
import type { ModuleLine } from "./modules.js";
import type { Tokens } from "./tokens.js";

/** Where a declaration stands. */
export interface Place {
  readonly parent: number | undefined;
  /** The full name of the enclosing class or namespace. */
  readonly key: string;
  /** `undefined` outside a class, struct or union. */
  readonly className: string | undefined;
  /** Inside an unnamed namespace. */
  readonly isInternal: boolean;
  /** After `export`, or inside what follows it. */
  readonly isExported: boolean;
  readonly depth: number;
  isPrivate: boolean;
}

/** What the links need to know of a symbol. */
export interface Entry {
  /** Its full name. */
  readonly key: string;
  readonly role: "definition" | "prototype" | "constructor" | "module";
  readonly isMember: boolean;
  /** Only this file can name it. */
  readonly isLocal: boolean;
  /** A call by its name may run an override. */
  readonly isVirtual: boolean;
}

export type Details = Pick<Definition, "detail" | "tags"> & Partial<Entry> & { readonly isStatic?: boolean };

export function joinKey(...parts: string[]): string {
  return parts.filter(Boolean).join("::");
}

/** A file's symbols. */
export class SymbolTable extends SymbolCollector {
  /** One for each symbol. */
  readonly entries: Entry[] = [];
  /** The tokens that declare a name, and so do not use it. */
  readonly declaring = new Set<number>();
  /** What is `static` in a header still reaches the files that include it. */
  readonly isHeader: boolean;
  readonly #tokens: Tokens;
  /** Other files see the aliases of a module's interface or partition, but only what it exports is public. */
  readonly #declaresModule: boolean;
  readonly #exportedKeys = new Set<string>();

  constructor(source: Source, tokens: Tokens, moduleLines: readonly ModuleLine[]) {
    super(source, c);
    this.#tokens = tokens;
    this.#declaresModule = moduleLines.some(({ role }) => role === "declaration");
    this.isHeader = !source.extension.startsWith(".c") && !this.#declaresModule;
  }

  /** Adds what the tokens from `from` to `last` declare, and returns its position. */
  declare(
    name: Pick<Name, "text" | "at" | "owner">,
    kind: SymbolKind,
    [from, last]: readonly [number, number],
    place: Place,
    details: Details = {},
  ): number {
    const tokens = this.#tokens;
    const isMember = kind === "method" || place.className !== undefined;
    const isOwnAlias = kind === "type" && !this.#declaresModule;
    const isLocal = !this.isHeader && (place.isInternal || isOwnAlias || (details.isStatic === true && !isMember));
    this.declaring.add(name.text.startsWith("~") ? name.at + 1 : name.at);
    const {
      detail,
      tags,
      key = joinKey(place.key, name.owner, name.text),
      role = "definition",
      isVirtual = false,
    } = details;
    const span = { start: tokens.start(from), end: tokens.end(Math.min(last, tokens.length - 1)) };
    // A definition need not repeat the `export` of its declaration, and a namespace needs none.
    if (place.isExported && !place.isPrivate) this.#exportedKeys.add(key);
    const isHidden = this.#declaresModule && kind !== "namespace" && !this.#exportedKeys.has(key);
    const exported = !isLocal && !place.isPrivate && !isHidden;
    return this.addEntry(
      {
        name: name.text,
        nameStart: tokens.start(name.at),
        owner: name.owner,
        kind,
        span,
        detail,
        tags,
        exported,
        parent: place.parent,
      },
      { key, role, isMember, isLocal, isVirtual },
    );
  }

  addEntry(definition: Definition, entry: Entry): number {
    this.entries.push(entry);
    return this.add({ ...definition, doc: this.commentAbove(definition.span.start) });
  }
}
