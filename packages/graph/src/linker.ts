import { TimeSlice } from "@arch-index/model";
import { sameItems } from "./collections.js";
import { digest } from "./digest.js";
import type { Evaluator } from "./evaluate/evaluator.js";
import { describeFault, Evaluators } from "./evaluators.js";
import { Extenders } from "./extenders.js";
import type { GraphFile, GraphProject } from "./project.js";
import { Questions } from "./questions.js";
import type { Aim, Aims, Linked, LinkerState, Resolution } from "./records.js";
import { leaveUnresolved, resolveFile } from "./resolve-file.js";
import { intersects, type Runs, toRuns } from "./runs.js";
import type { Records } from "./shelf.js";
import { World } from "./world.js";

/** Keeps every file's resolution current, resolving again only the files whose questions have new answers. */
export class Linker {
  /** Rises whenever the import graph changes. */
  importChanges = 0;
  readonly #resolutions: Records<Resolution>;
  readonly #linked: Map<string, Linked>;
  #layoutKey: string;
  readonly #questions: Questions;
  /** For each file, a digest of where its imports lead. */
  #modules: Map<string, string>;
  readonly #aims: Map<string, Aims>;
  /** Made from the aims, and dropped when one changes. */
  #extenders: Extenders | undefined;

  constructor(state: LinkerState | undefined, resolutions: Records<Resolution>) {
    this.#resolutions = resolutions;
    this.#linked = new Map(state?.files);
    this.#layoutKey = state?.layoutKey ?? "";
    this.#questions = new Questions(state);
    this.#modules = new Map(state?.modules);
    this.#aims = new Map(state?.aims);
  }

  get state(): LinkerState {
    const lists = { modules: [...this.#modules], aims: [...this.#aims], files: [...this.#linked] };
    return { layoutKey: this.#layoutKey, ...this.#questions.state, ...lists };
  }

  /** What went wrong with each file that could not be resolved. */
  get faults(): Map<string, string> {
    const faults = new Map<string, string>();
    for (const [path, { fault }] of this.#linked) if (fault !== undefined) faults.set(path, fault);
    return faults;
  }

  importsOf(path: string): readonly string[] {
    return this.#linked.get(path)?.imports ?? [];
  }

  /** Returns the earlier resolution of each file that was resolved or removed. After a failure, discard the linker. */
  async update(project: GraphProject, signal?: AbortSignal): Promise<Map<string, Resolution | undefined>> {
    const slice = new TimeSlice(signal);
    const layoutChanged = project.layoutKey() !== this.#layoutKey;
    if (layoutChanged) await this.#followImports(project, slice);

    const { world, changed } = await this.#review(project, layoutChanged, slice);

    const replaced = new Map<string, Resolution | undefined>();
    for (const path of layoutChanged ? this.#linked.keys() : []) {
      if (project.files.has(path)) continue;
      replaced.set(path, this.#resolutions.get(path));
      this.#resolutions.delete(path);
      this.#linked.delete(path);
      this.importChanges++;
    }
    const evaluators = new Evaluators(world);
    for (const file of project.files.values()) {
      const { path, contentKey } = file;
      const earlier = this.#linked.get(path);
      const extensionFault = this.#aims.get(path)?.fault;
      if (earlier?.contentKey === contentKey && stillHolds(earlier, changed) && extensionFault === undefined) continue;
      const { result, questions, fault = extensionFault } = evaluators.run((evaluator) => resolveFile(file, evaluator));
      const { imports, ...resolution } = result && fault === undefined ? result : leaveUnresolved(file);
      if (!earlier || !sameItems(earlier.imports, imports)) this.importChanges++;
      replaced.set(path, earlier && this.#resolutions.get(path));
      this.#resolutions.set(path, resolution);
      this.#linked.set(path, { contentKey, needs: this.#questions.number(questions, world), imports, fault });
      if (slice.isOver) await slice.next();
    }
    if (this.#questions.hasGrown) this.#dropUnusedQuestions();
    return replaced;
  }

  async #followImports(project: GraphProject, slice: TimeSlice): Promise<void> {
    this.#layoutKey = project.layoutKey();
    this.#modules = new Map();
    for (const { path, family, requests } of project.files.values()) {
      try {
        this.#modules.set(path, digest(requests.map((request) => project.resolverOf(family)?.resolve(request, path))));
      } catch (error) {
        // Resolving the file meets the same fault, and records it.
        this.#modules.set(path, digest([project.layoutKey(), describeFault(project, error)]));
      }
      if (slice.isOver) await slice.next();
    }
  }

  /** The world as it is now, and the positions of the questions to which it has new answers. */
  async #review(
    project: GraphProject,
    layoutChanged: boolean,
    slice: TimeSlice,
  ): Promise<{ world: World; changed: Runs }> {
    const edited = new Set<string>();
    for (const { path, contentKey } of project.files.values()) {
      if (this.#linked.get(path)?.contentKey !== contentKey) edited.add(path);
    }
    const bareWorld = new World(project, this.#modules);
    const changed = this.#questions.askAgain(bareWorld, (it) =>
      layoutChanged ? !World.isAboutExtensions(it) : edited.has(it) || World.isAboutGlobals(it),
    );
    const reaimed = await this.#aimExtensions(bareWorld, toRuns(changed), slice);
    if (reaimed.size > 0 || !this.#extenders) this.#extenders = new Extenders(project.files.keys(), this.#aims);
    const world = new World(project, this.#modules, this.#extenders);
    const extended = reaimed.size > 0 ? this.#questions.askAgain(world, (it) => reaimed.has(it)) : [];
    return { world, changed: toRuns(changed.concat(extended)) };
  }

  /** Returns the questions about the files whose extensions may be different now. */
  async #aimExtensions(world: World, changed: Runs, slice: TimeSlice): Promise<Set<string>> {
    const { files } = world.project;
    const reaimed = new Set<string>();
    const note = (targets: readonly Aim[]): void => {
      for (const [, path] of targets) reaimed.add(World.aboutExtensionsOf(path));
    };
    for (const [path, { targets }] of this.#aims) {
      if (files.get(path)?.hasExtensions) continue;
      this.#aims.delete(path);
      note(targets);
    }
    const evaluators = new Evaluators(world);
    for (const file of files.values()) {
      const earlier = this.#aims.get(file.path);
      if (!file.hasExtensions || (earlier && stillHolds(earlier, changed))) continue;
      const { result = [], questions, fault } = evaluators.run((evaluator) => targetsOfExtensions(file, evaluator));
      if (JSON.stringify(result) !== JSON.stringify(earlier?.targets)) note(result.concat(earlier?.targets ?? []));
      this.#aims.set(file.path, { targets: result, needs: this.#questions.number(questions, world), fault });
      if (slice.isOver) await slice.next();
    }
    return reaimed;
  }

  /** Without this, a host that stays open would keep a question for every name and path that was ever typed. */
  #dropUnusedQuestions(): void {
    const renumber = this.#questions.keepOnly([...this.#linked.values(), ...this.#aims.values()].map((it) => it.needs));
    if (!renumber) return;
    for (const [path, linked] of this.#linked) this.#linked.set(path, { ...linked, needs: renumber(linked.needs) });
    for (const [path, aims] of this.#aims) this.#aims.set(path, { ...aims, needs: renumber(aims.needs) });
  }
}

function stillHolds({ needs, fault }: Linked | Aims, changed: Runs): boolean {
  return fault === undefined && !intersects(needs, changed);
}

function targetsOfExtensions(file: GraphFile, evaluator: Evaluator): Aim[] {
  const unit = evaluator.unit(file.path, file.family);
  return (unit.surface?.extensions ?? []).flatMap(({ target, bases, members }, extension) => {
    const names = [...new Set(members.map(([name]) => name))];
    return evaluator.memo
      .bounded(() => evaluator.typesOf(evaluator.evaluate(unit, target)), [])
      .map((type): Aim => [extension, type.unit.path, type.position, bases.length > 0, names]);
  });
}
