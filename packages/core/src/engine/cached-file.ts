import { LANGUAGE_CATALOG } from "@arch-index/ast-adapters";
import type { GraphFile } from "@arch-index/graph";
import { type Held, hold, type Links, type Outline, type Surface } from "@arch-index/model";
import type { Store } from "../cache/store.js";
import { type Digest, decodeOutline, type FactPart } from "../parsing/facts-codec.js";
import { cacheKey } from "./analyze.js";

interface Project {
  readonly store: Store;
  readonly files: number;
}

/** A file's facts, decoded from the cache on demand. */
export class CachedFile implements GraphFile {
  readonly path: string;
  readonly language: string;
  readonly family: string;
  readonly tests: GraphFile["tests"];
  readonly contentKey: string;
  readonly surfaceKey: string;
  readonly requests: readonly string[];
  readonly globals: readonly string[];
  readonly hasExtensions: boolean;
  readonly #project: Project;
  #outline: Held<Outline> | undefined;
  #surface: WeakRef<Surface> | undefined;

  constructor(path: string, language: string, factsKey: string, digest: Digest, project: Project) {
    this.path = path;
    this.language = language;
    ({ family: this.family, tests: this.tests } = LANGUAGE_CATALOG.named(language));
    this.contentKey = factsKey;
    this.surfaceKey = digest.surfaceKey;
    this.requests = digest.requests;
    this.globals = digest.globals;
    this.hasExtensions = digest.hasExtensions;
    this.#project = project;
  }

  /** All that import rules can see of it. */
  get layoutLine(): string {
    return [this.path, this.family, ...this.requests].join("\0");
  }

  outline(): Outline {
    const held = this.#outline?.deref();
    if (held) return held;
    const outline = decodeOutline(this.#read("outline"));
    this.#outline = hold(outline, this.#project.files);
    return outline;
  }

  /** A quick test that rules out most files without decoding them. `word` must match only letters and digits. */
  mayMention(word: RegExp): boolean {
    return this.#outline?.deref() !== undefined || word.test(this.#read("outline"));
  }

  surface(): Surface | undefined {
    const surface: Surface | null = this.#surface?.deref() ?? JSON.parse(this.#read("surface"));
    if (surface) this.#surface = new WeakRef(surface);
    return surface ?? undefined;
  }

  body(): Omit<Links, "surface"> | undefined {
    return JSON.parse(this.#read("body")) ?? undefined;
  }

  #read(part: FactPart): string {
    return this.#project.store.require(cacheKey(part, this.contentKey)).toString();
  }
}
