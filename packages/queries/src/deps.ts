import { summarizeDependencies } from "@arch-index/graph";
import type { DepsAnswer, Miss } from "@arch-index/model";
import { isMiss, resolvePath } from "./target.js";
import type { View } from "./view.js";

/** The imports that start or end in `target`, or all. With `cyclesOnly`, those that are part of a cycle. */
export function deps(view: View, target: string | undefined, cyclesOnly: boolean): DepsAnswer | Miss {
  const place = target === undefined ? undefined : resolvePath(view, target);
  if (place && isMiss(place)) return place;
  const inside = new Set(place?.files.map(({ path }) => path) ?? view.files.keys());
  const cycles = view.graph.dependencies().cycles.filter(({ members }) => members.some((path) => inside.has(path)));
  const cycleOf = new Map(cycles.flatMap((cycle) => cycle.members.map((path) => [path, cycle] as const)));
  const isWanted = (from: string, to: string): boolean =>
    cyclesOnly ? cycleOf.has(from) && cycleOf.get(from) === cycleOf.get(to) : inside.has(from) || inside.has(to);

  const imports = new Map<string, string[]>();
  for (const from of view.files.keys())
    imports.set(
      from,
      view.graph.importsOf(from).filter((to) => isWanted(from, to)),
    );
  const files = [...imports].flatMap(([from, imported]) => imported.map((to) => ({ from, to })));
  return { status: "found", path: place?.path ?? "", files, folders: summarizeDependencies(imports).folders, cycles };
}
