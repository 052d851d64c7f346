import { basename } from "node:path";
import type { IndexRenderer } from "@arch-index/renderer";
import { CorruptCache } from "../cache/segment.js";
import { Store } from "../cache/store.js";
import type { IndexFolder } from "../storage/index-folder.js";
import { contentKeyIn } from "./analyze.js";
import { markingFaults } from "./faults.js";
import { decodeManifest, encodeManifest, type Written } from "./manifest.js";
import { Model } from "./model.js";
import { describeBlocks, restoreRenderer } from "./rendered-blocks.js";
import { EMPTY_SNAPSHOT, factsKeyOf, type Snapshot } from "./snapshot.js";

const MANIFEST_KEY = "manifest";
const BLOCKS_KEY = "index-blocks";

/** All that is derived from the sources, in memory and in the cache. It can be dropped whole at any time. */
export class Workspace {
  readonly store: Store;
  snapshot: Snapshot = EMPTY_SNAPSHOT;
  written: Written | undefined;
  readonly #folder: IndexFolder;
  #model: Model | undefined;
  #renderer: IndexRenderer | undefined;
  #saved: { snapshot: Snapshot; written: Written | undefined } | undefined;

  /** Knows nothing. */
  constructor(folder: IndexFolder) {
    this.#folder = folder;
    this.store = new Store(folder);
  }

  /** Knows what the cache does. */
  static load(folder: IndexFolder): Workspace {
    const workspace = new Workspace(folder);
    try {
      const { snapshot, written, rootName } = decodeManifest(workspace.store.open().require(MANIFEST_KEY));
      workspace.snapshot = snapshot;
      workspace.written = written && rootName !== basename(folder.root) ? { ...written, settled: false } : written;
      workspace.#saved = { snapshot: workspace.snapshot, written };
      return workspace;
    } catch (error) {
      workspace.store.close();
      if (error instanceof CorruptCache) return new Workspace(folder);
      throw error;
    }
  }

  get hasModel(): boolean {
    return this.#model !== undefined;
  }

  /** The cache has the snapshot, and knows of the index file. */
  get isSaved(): boolean {
    return this.#saved?.snapshot === this.snapshot && this.#saved.written === this.written;
  }

  /** The cache also has the graph. An older one there costs the next process time, and nothing else. */
  get isGraphSaved(): boolean {
    return this.#model?.graph.isSaved ?? true;
  }

  get renderer(): IndexRenderer {
    this.#renderer ??= restoreRenderer(this.store.get(BLOCKS_KEY), this.#folder);
    return this.#renderer;
  }

  /** The model of the current snapshot, and how many files had to be resolved for it. */
  async updateModel(signal: AbortSignal): Promise<{ model: Model; resolved: number }> {
    const model = this.#model ?? new Model(this.store, this.#folder.root);
    const renderer = this.#renderer;
    // After a failure the graph starts again from the cache, and gives the versions that the renderer knows a new meaning.
    this.#model = undefined;
    this.#renderer = undefined;
    const resolved = await markingFaults(() => model.update(this.snapshot, signal));
    this.#model = model;
    this.#renderer = renderer;
    return { model, resolved };
  }

  /** Reads from the cache what the next index will be made from. */
  async preload(signal: AbortSignal): Promise<void> {
    if (this.#renderer || this.snapshot === EMPTY_SNAPSHOT) return;
    const { model } = await this.updateModel(signal);
    model.graph.dependencies();
    this.#renderer = this.renderer;
  }

  /** Throws a system error where the cache cannot be written, and then keeps everything in memory. */
  async save({ withGraph }: { withGraph: boolean }): Promise<void> {
    const { snapshot, written, store } = this;
    const isUsedByGraph = withGraph && !this.isGraphSaved ? this.#model?.putInStore() : undefined;
    // The versions of the blocks count the updates of a graph, so they are saved only along with it.
    const blocks = this.#model && this.isGraphSaved ? this.#renderer && describeBlocks(this.#renderer) : undefined;
    if (blocks) store.put(BLOCKS_KEY, blocks);
    store.put(MANIFEST_KEY, encodeManifest({ snapshot, written, rootName: basename(this.#folder.root) }));

    const contents = new Set([...snapshot.sources.values(), ...snapshot.projectFiles.values()].map(factsKeyOf));
    this.#saved = { snapshot, written };
    await store.save((key) => {
      if (Model.isGraphKey(key)) return isUsedByGraph?.(key) ?? true;
      return key === MANIFEST_KEY || key === BLOCKS_KEY || contents.has(contentKeyIn(key));
    });
  }
}
