import { compareText, type Dependencies, folderOf } from "@arch-index/model";
import { getOrCreate } from "./collections.js";

type Edges = ReadonlyMap<string, readonly string[]>;

/** Which folders import from which, and the cycles among files. `imports` has what each file imports. */
export function summarizeDependencies(imports: Edges): Dependencies {
  const counts = new Map<string, Map<string, number>>();
  for (const [path, imported] of imports) {
    const from = folderOf(path);
    const byTarget = getOrCreate(counts, from, () => new Map<string, number>());
    for (const to of imported.map(folderOf)) if (to !== from) byTarget.set(to, (byTarget.get(to) ?? 0) + 1);
  }
  const folders = [...counts]
    .flatMap(([from, byTarget]) => Array.from(byTarget, ([to, count]) => ({ from, to, imports: count })))
    .sort((a, b) => compareText(a.from, b.from) || b.imports - a.imports || compareText(a.to, b.to));
  return { folders, cycles: findCycles(imports) };
}

/** The groups of nodes that all reach each other, largest first. */
export function findCycles(edges: Edges): Dependencies["cycles"] {
  return stronglyConnected(edges)
    .filter((group) => group.length > 1)
    .map((group) => group.sort(compareText))
    .map((members) => ({ members, example: shortestCycle(members, edges) }))
    .sort((a, b) => b.members.length - a.members.length || compareText(a.members[0] ?? "", b.members[0] ?? ""));
}

/** Tarjan's algorithm, with its own stack, because a chain of imports can be longer than the runtime's. */
function stronglyConnected(edges: Edges): string[][] {
  const groups: string[][] = [];
  const order = new Map<string, number>();
  const open: string[] = [];
  const frames: { node: string; index: number; low: number; next: number; openAt: number }[] = [];
  const enter = (node: string): void => {
    frames.push({ node, index: order.size, low: order.size, next: 0, openAt: open.length });
    order.set(node, order.size);
    open.push(node);
  };
  for (const start of edges.keys()) {
    if (!order.has(start)) enter(start);
    for (let frame = frames.at(-1); frame; frame = frames.at(-1)) {
      const target = edges.get(frame.node)?.[frame.next++];
      if (target !== undefined) {
        const index = order.get(target);
        if (index === undefined) enter(target);
        else frame.low = Math.min(frame.low, index);
        continue;
      }
      frames.pop();
      const caller = frames.at(-1);
      if (caller) caller.low = Math.min(caller.low, frame.low);
      if (frame.low !== frame.index) continue;
      const group = open.splice(frame.openAt);
      for (const node of group) order.set(node, Number.POSITIVE_INFINITY);
      groups.push(group);
    }
  }
  return groups;
}

/** Finds the shortest path from the first member back to itself. */
function shortestCycle(members: readonly string[], edges: Edges): string[] {
  const [start = ""] = members;
  const inside = new Set(members);
  const reachedFrom = new Map<string, string | undefined>([[start, undefined]]);
  for (const node of reachedFrom.keys()) {
    for (const target of edges.get(node) ?? []) {
      if (target === start && node !== start) {
        const cycle = [start];
        for (let at: string | undefined = node; at !== undefined; at = reachedFrom.get(at)) cycle.push(at);
        return cycle.reverse();
      }
      if (inside.has(target) && !reachedFrom.has(target)) reachedFrom.set(target, node);
    }
  }
  return [];
}
