import { compareText, type DepsAnswer, folderOf, plural } from "@arch-index/model";

/** A diagram with more nodes or edges than this is too dense to read. */
const MAX_NODES = 30;
const MAX_EDGES = 80;

export interface Diagram {
  /** The nodes of the root folder are in the group `""`, which gets no frame. */
  readonly groups: ReadonlyMap<string, readonly { readonly id: string; readonly label: string }[]>;
  readonly edges: readonly { readonly from: string; readonly to: string; readonly imports: number }[];
  /** Says what was left out of the diagram. */
  readonly note: string | undefined;
}

/** Draws files where they are few, and otherwise their folders, in as much detail as stays readable. */
export function layOutDiagram({ path, files }: DepsAnswer): Diagram {
  const paths = [...new Set(files.flatMap(({ from, to }) => [from, to]))];
  const nodeOf = chooseNodes(paths, path);
  const counts = new Map<string, { from: string; to: string; imports: number }>();
  for (const edge of files) {
    const [from, to] = [nodeOf(edge.from), nodeOf(edge.to)];
    const key = `${from}\0${to}`;
    if (from !== to) counts.set(key, { from, to, imports: (counts.get(key)?.imports ?? 0) + 1 });
  }
  const edges = [...counts.values()].sort((a, b) => b.imports - a.imports).slice(0, MAX_EDGES);
  const nodes = [...new Set(edges.flatMap(({ from, to }) => [from, to]))].sort(compareText);
  const idOf = (node: string): string => `n${nodes.indexOf(node)}`;
  const groups = new Map<string, { id: string; label: string }[]>();
  for (const node of nodes) {
    const folder = groupOf(node, nodes);
    groups.set(folder, [...(groups.get(folder) ?? []), { id: idOf(node), label: node.slice(folder.length) }]);
  }
  const cut = counts.size - edges.length;
  return {
    groups,
    edges: edges.map(({ from, to, imports }) => ({ from: idOf(from), to: idOf(to), imports })),
    note: cut > 0 ? `${plural(cut, "lighter edge")} left out; give a path to see all` : undefined,
  };
}

/** A frame around one node groups nothing, so that node goes in the nearest frame that has several. */
function groupOf(node: string, nodes: readonly string[]): string {
  let folder = folderOf(node);
  while (folder !== "" && nodes.filter((other) => folderOf(other) === folder).length < 2) folder = folderOf(folder);
  return folder;
}

/** Expands folders while the nodes stay few: first those of the focus, then the largest. `x/*` is x's own files. */
function chooseNodes(paths: readonly string[], focus: string): (path: string) => string {
  const opened = new Set([""]);
  const listed = new Set<string>();
  const nodeOf = (path: string): string => {
    if (path === focus) return path;
    for (let end = path.indexOf("/"); end !== -1; end = path.indexOf("/", end + 1)) {
      if (!opened.has(path.slice(0, end + 1))) return path.slice(0, end + 1);
    }
    return listed.has(folderOf(path)) ? path : `${folderOf(path)}*`;
  };
  if (paths.length <= MAX_NODES) return (path) => path;
  for (let folder = focus; folder !== ""; folder = folderOf(folder)) opened.add(folder);

  const tried = new Set<string>();
  for (;;) {
    const sizes = new Map<string, number>();
    for (const node of paths.map(nodeOf)) sizes.set(node, (sizes.get(node) ?? 0) + 1);
    const [next] = [...sizes]
      .filter(([node]) => /[/*]$/.test(node) && !tried.has(node))
      .sort(([a, sizeA], [b, sizeB]) => Number(b.startsWith(focus)) - Number(a.startsWith(focus)) || sizeB - sizeA);
    if (!next) return nodeOf;
    const [set, folder] = next[0].endsWith("*") ? [listed, next[0].slice(0, -1)] : [opened, next[0]];
    tried.add(next[0]);
    set.add(folder);
    // A diagram of one node has no edges, so a sole node is expanded however many nodes that gives.
    if (sizes.size > 1 && new Set(paths.map(nodeOf)).size > Math.max(MAX_NODES, sizes.size)) set.delete(folder);
  }
}
