import type { ModuleAnswer, ProjectModule } from "@arch-index/model";
import { append } from "./collections.js";
import type { Evaluator } from "./evaluate/evaluator.js";
import type { Memo } from "./evaluate/memo.js";
import type { Unit } from "./evaluate/unit.js";
import type { Entity, PlacedExtension } from "./evaluate/values.js";
import type { Extenders } from "./extenders.js";
import type { GraphProject } from "./project.js";

const NO_EXTENSIONS: readonly PlacedExtension[] = [];
/** Parts a question. No path or name holds it. */
const GAP = "\0";

/**
 * All that evaluation can learn about a project, put as questions with short answers. A file is resolved again when
 * the answer to one of its questions changes. A bare path asks for that file's surface and where its imports lead.
 */
export class World {
  readonly project: GraphProject;
  readonly #modules: ReadonlyMap<string, string>;
  /** Without them, the world has no extensions: their own targets are resolved so. */
  readonly #extenders: Extenders | undefined;
  #globals: Map<string, string[]> | undefined;

  constructor(project: GraphProject, modules: ReadonlyMap<string, string>, extenders?: Extenders) {
    this.project = project;
    this.#modules = modules;
    this.#extenders = extenders;
  }

  static isAboutGlobals(question: string): boolean {
    return question.startsWith(`global${GAP}`);
  }

  static isAboutExtensions(question: string): boolean {
    return question.startsWith(`extensions${GAP}`);
  }

  static aboutExtensionsOf(path: string): string {
    return `extensions${GAP}${path}`;
  }

  answer(question: string): string {
    if (!question.includes(GAP)) {
      const file = this.project.files.get(question);
      return file ? `${file.surfaceKey}${this.#modules.get(question)}` : "";
    }
    const [topic, subject = "", name = "", path = ""] = question.split(GAP);
    if (topic === "extensions") return this.#extenders?.digestOf(subject) ?? "";
    if (topic === "global") return this.#binders(subject, name).join(GAP);
    return JSON.stringify(this.project.resolverOf(subject)?.submodule?.(path, name)) ?? "";
  }

  /** Covered by the question about the unit's own path. */
  moduleOf(unit: Unit, request: string): ModuleAnswer {
    return this.project.resolverOf(unit.family)?.resolve(request, unit.path) ?? "unresolved";
  }

  submoduleOf(unit: Unit, name: string, memo: Memo): ProjectModule | undefined {
    const resolver = this.project.resolverOf(unit.family);
    if (!resolver?.submodule) return undefined;
    memo.relyOn(memo.question(["submodule", unit.family, name, unit.path].join(GAP)));
    return resolver.submodule(unit.path, name);
  }

  globalBinders(family: string, name: string, memo: Memo): readonly string[] {
    memo.relyOn(memo.question(["global", family, name].join(GAP)));
    return this.#binders(family, name);
  }

  /** Those that add a member of this name or, without a name, those that add bases. */
  extensionsOf(entity: Entity, evaluator: Evaluator, name?: string): readonly PlacedExtension[] {
    if (!this.#extenders) return NO_EXTENSIONS;
    const { path, family } = entity.unit;
    entity.extensions ??= {
      question: evaluator.memo.question(World.aboutExtensionsOf(path)),
      extended: this.#extenders.of(path, entity.position),
    };
    const { question, extended } = entity.extensions;
    evaluator.memo.relyOn(question);
    const extenders = name === undefined ? extended?.withBases : extended?.byMember.get(name);
    if (!extenders) return NO_EXTENSIONS;
    return extenders.flatMap(([extender, [at]]) => {
      const unit = evaluator.unit(extender, family);
      const extension = unit.surface?.extensions[at];
      return extension ? { unit, extension } : [];
    });
  }

  #binders(family: string, name: string): readonly string[] {
    if (!this.#globals) {
      this.#globals = new Map();
      for (const file of this.project.files.values()) {
        for (const global of file.globals) append(this.#globals, file.family + GAP + global, file.path);
      }
    }
    return this.#globals.get(family + GAP + name) ?? [];
  }
}
