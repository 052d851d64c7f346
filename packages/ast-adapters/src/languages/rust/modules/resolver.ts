import type { ModuleAnswer, ModuleResolver, ProjectView } from "@arch-index/model";
import { getOrCreate } from "../../../kit/collections.js";
import { type ModuleFile, ModuleTree } from "./module-tree.js";
import { decodeRequest } from "./requests.js";

export class RustResolver implements ModuleResolver {
  readonly #tree: ModuleTree;
  readonly #macroFiles = new Map<ModuleFile, readonly string[]>();
  readonly #renamedCrates = new Map<ModuleFile, Map<string, string>>();

  constructor(project: ProjectView) {
    this.#tree = new ModuleTree(project);
  }

  resolve(text: string, from: string): ModuleAnswer {
    const file = this.#tree.file(from);
    if (!file) return "unresolved";
    const request = decodeRequest(text);
    switch (request[0]) {
      case "mod": {
        const paths = this.#tree.filesOf(file, request[1]);
        return paths.length > 0 ? { paths } : "unresolved";
      }
      case "crate":
        return { paths: [rootOf(file).path] };
      case "super":
        return ancestorOf(file, request[1]);
      case "extern":
        return this.#firstName(rootOf(file), request[1]);
      case "extern crate":
        return answerOf(this.#crateNamed(rootOf(file), request[1]));
      case "macros":
        return { paths: this.#macroFilesOf(file) };
    }
  }

  #firstName(root: ModuleFile, name: string): ModuleAnswer {
    const renamed = getOrCreate(this.#renamedCrates, root, () => {
      return new Map(this.#tree.requestsOf(root.path, "extern crate").map(([, crate, alias]) => [alias, crate]));
    });
    const crate = this.#crateNamed(root, renamed.get(name) ?? name);
    if (crate !== undefined || renamed.has(name) || name === "std" || name === "core") return answerOf(crate);
    return this.#tree.packageOf(root.path)?.is2015 ? { paths: [root.path], members: [name] } : "external";
  }

  /** The root file of one of the project's crates. */
  #crateNamed(root: ModuleFile, name: string): string | undefined {
    if (name === "self") return root.path;
    const own = this.#tree.packageOf(root.path);
    const found = own?.dependencies.get(name) ?? (own?.crateName === name ? own : undefined);
    return found && found.library !== root.path ? this.#tree.file(found.library)?.path : undefined;
  }

  /** `macro_rules!` reaches down into submodules, and up out of modules and crates that are marked `#[macro_use]`. */
  #macroFilesOf(file: ModuleFile): readonly string[] {
    const known = this.#macroFiles.get(file);
    if (known) return known;
    const paths = new Set([file.path]);
    for (const path of paths) {
      const declaring = this.#tree.file(path) ?? file;
      for (const [, declaration] of this.#tree.requestsOf(path, "mod")) {
        if (declaration.macroUse) for (const child of this.#tree.filesOf(declaring, declaration)) paths.add(child);
      }
    }
    for (const [, name, , macroUse] of this.#tree.requestsOf(file.path, "extern crate")) {
      const crate = macroUse ? this.#crateNamed(rootOf(file), name) : undefined;
      if (crate !== undefined) paths.add(crate);
    }
    for (const path of file.parent ? this.#macroFilesOf(file.parent) : []) paths.add(path);
    const found = [...paths];
    this.#macroFiles.set(file, found);
    return found;
  }
}

function answerOf(crate: string | undefined): ModuleAnswer {
  return crate === undefined ? "external" : { paths: [crate] };
}

function rootOf(file: ModuleFile): ModuleFile {
  let root = file;
  while (root.parent) root = root.parent;
  return root;
}

function ancestorOf(file: ModuleFile, levels: number): ModuleAnswer {
  let left = levels;
  for (let { parent, inside } = file; parent; { parent, inside } = parent) {
    if (left <= inside.length + 1) return { paths: [parent.path], members: inside.slice(0, inside.length + 1 - left) };
    left -= inside.length + 1;
  }
  return "unresolved";
}
