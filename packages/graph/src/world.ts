import type { ModuleAnswer, ProjectModule } from "@arch-index/model";
import { append } from "./collections.js";
import type { Evaluator } from "./evaluate/evaluator.js";
import { type Memo, Premise } from "./evaluate/memo.js";
import type { Unit } from "./evaluate/unit.js";
import type { Bound, Entity, Extensions, PlacedExtension } from "./evaluate/values.js";
import type { GraphProject } from "./project.js";
import type { Aims } from "./records.js";

type Extender = readonly [path: string, extension: number, targetPosition: number];

/** By the path of what they extend. */
export type Extenders = ReadonlyMap<string, readonly Extender[]>;

const NO_EXTENSIONS: Extensions = { all: [] };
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

  answer(question: string): string {
    if (!question.includes(GAP)) {
      const file = this.project.files.get(question);
      return file ? `${file.surfaceKey}${this.#modules.get(question)}` : "";
    }
    const [topic, subject = "", name = "", path = ""] = question.split(GAP);
    if (topic === "extensions") return this.#extenders?.get(subject)?.join(GAP) ?? "";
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

  extensionsOf(entity: Entity, evaluator: Evaluator): Extensions {
    if (!this.#extenders) return NO_EXTENSIONS;
    entity.extensions ??= this.#findExtensions(entity, evaluator);
    if (entity.extensions.premise) evaluator.memo.relyOn(entity.extensions.premise);
    return entity.extensions;
  }

  #findExtensions(entity: Entity, evaluator: Evaluator): Extensions {
    const { path, family } = entity.unit;
    const question = evaluator.memo.question(`extensions${GAP}${path}`);
    const all: PlacedExtension[] = [];
    for (const [extender, at, position] of this.#extenders?.get(path) ?? []) {
      const unit = position === entity.position ? evaluator.unit(extender, family) : undefined;
      const extension = unit?.surface?.extensions[at];
      if (unit && extension) all.push({ unit, extension });
    }
    if (all.length === 0) return { all, premise: question };
    const members = new Map<string, (PlacedExtension & Bound)[]>();
    for (const { unit, extension } of all) {
      for (const [name, value, restrictions] of extension.members) {
        append(members, name, { unit, extension, value, restrictions });
      }
    }
    return { all, members, premise: new Premise([question, ...new Set(all.map(({ unit }) => unit.question))]) };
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

export function extendersOf(project: GraphProject, aims: ReadonlyMap<string, Aims>): Extenders {
  const extenders = new Map<string, Extender[]>();
  for (const path of project.files.keys()) {
    for (const [extension, target, position] of aims.get(path)?.targets ?? []) {
      append(extenders, target, [path, extension, position]);
    }
  }
  return extenders;
}
