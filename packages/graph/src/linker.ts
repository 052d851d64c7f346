import { TimeSlice } from "@arch-index/model";
import { getOrCreate, sameItems } from "./collections.js";
import { digest } from "./digest.js";
import { Evaluator } from "./evaluate/evaluator.js";
import type { Question } from "./evaluate/memo.js";
import { Extenders } from "./extenders.js";
import type { GraphFile, GraphProject } from "./project.js";
import type { Aim, Aims, Linked, LinkerState, Resolution } from "./records.js";
import { resolveFile } from "./resolve-file.js";
import { intersects, type Runs, toRuns } from "./runs.js";
import type { Records } from "./shelf.js";
import { World } from "./world.js";

/** What an evaluator remembers of this many files takes about 50 MB. */
const FILES_PER_EVALUATOR = 1000;

/** Keeps every file's resolution current, resolving again only the files whose questions have new answers. */
export class Linker {
  /** Rises whenever the import graph changes. */
  importChanges = 0;
  readonly #resolutions: Records<Resolution>;
  readonly #linked: Map<string, Linked>;
  #layoutKey: string;
  readonly #questions: [question: string, answer: string][];
  readonly #positions: Map<string, number>;
  /** For each file, a digest of where its imports lead. */
  #modules: Map<string, string>;
  readonly #aims: Map<string, Aims>;
  /** Made from the aims, and dropped when one changes. */
  #extenders: Extenders | undefined;

  constructor(state: LinkerState | undefined, resolutions: Records<Resolution>) {
    this.#resolutions = resolutions;
    this.#linked = new Map(state?.files);
    this.#layoutKey = state?.layoutKey ?? "";
    this.#questions = state?.questions.map(([question, answer]) => [question, answer]) ?? [];
    this.#positions = new Map(this.#questions.map(([question], position) => [question, position]));
    this.#modules = new Map(state?.modules);
    this.#aims = new Map(state?.aims);
  }

  get state(): LinkerState {
    const lists = { modules: [...this.#modules], aims: [...this.#aims], files: [...this.#linked] };
    return { layoutKey: this.#layoutKey, questions: this.#questions, ...lists };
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
      if (earlier?.contentKey === contentKey && !intersects(earlier.needs, changed)) continue;
      const evaluator = evaluators.next();
      const { result, questions } = evaluator.memo.run(() => resolveFile(file, evaluator));
      const { imports, ...resolution } = result;
      if (!earlier || !sameItems(earlier.imports, imports)) this.importChanges++;
      replaced.set(path, earlier && this.#resolutions.get(path));
      this.#resolutions.set(path, resolution);
      this.#linked.set(path, { contentKey, needs: this.#number(questions, world), imports });
      if (slice.isOver) await slice.next();
    }
    return replaced;
  }

  async #followImports(project: GraphProject, slice: TimeSlice): Promise<void> {
    this.#layoutKey = project.layoutKey();
    this.#modules = new Map();
    for (const { path, family, requests } of project.files.values()) {
      const answers = requests.map((request) => project.resolverOf(family)?.resolve(request, path));
      this.#modules.set(path, digest(answers));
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
    const changed = this.#askAgain(bareWorld, (it) =>
      layoutChanged ? !World.isAboutExtensions(it) : edited.has(it) || World.isAboutGlobals(it),
    );
    const reaimed = await this.#aimExtensions(bareWorld, toRuns(changed), slice);
    if (reaimed.size > 0 || !this.#extenders) this.#extenders = new Extenders(project.files.keys(), this.#aims);
    const world = new World(project, this.#modules, this.#extenders);
    const extended = reaimed.size > 0 ? this.#askAgain(world, (it) => reaimed.has(it)) : [];
    return { world, changed: toRuns(changed.concat(extended)) };
  }

  #askAgain(world: World, mayHaveChanged: (question: string) => boolean): number[] {
    const changed: number[] = [];
    this.#questions.forEach((entry, position) => {
      if (!mayHaveChanged(entry[0])) return;
      const answer = world.answer(entry[0]);
      if (answer !== entry[1]) changed.push(position);
      entry[1] = answer;
    });
    return changed;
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
      if (!file.hasExtensions || (earlier && !intersects(earlier.needs, changed))) continue;
      const evaluator = evaluators.next();
      const { result, questions } = evaluator.memo.run(() => targetsOfExtensions(file, evaluator));
      if (JSON.stringify(result) !== JSON.stringify(earlier?.targets)) note(result.concat(earlier?.targets ?? []));
      this.#aims.set(file.path, { targets: result, needs: this.#number(questions, world) });
      if (slice.isOver) await slice.next();
    }
    return reaimed;
  }

  #number(questions: readonly Question[], world: World): Runs {
    const add = (text: string): number => this.#questions.push([text, world.answer(text)]) - 1;
    const positions = questions.map((question) => {
      question.position ??= getOrCreate(this.#positions, question.text, () => add(question.text));
      return question.position;
    });
    return toRuns(positions);
  }
}

/** Starts afresh now and then. No result depends on what an evaluator remembers. */
class Evaluators {
  readonly #world: World;
  #current: Evaluator | undefined;
  #uses = 0;

  constructor(world: World) {
    this.#world = world;
  }

  next(): Evaluator {
    if (!this.#current || ++this.#uses % FILES_PER_EVALUATOR === 0) this.#current = new Evaluator(this.#world);
    return this.#current;
  }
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
