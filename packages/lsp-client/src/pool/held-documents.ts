import { readText } from "../paths.js";
import { ServerError } from "../server-error.js";

interface HeldDocument {
  readonly path: string;
  readonly text: string;
  holders: number;
}

/** The documents that callers have open. They outlive a server's process, so that its successor can be shown them. */
export class HeldDocuments {
  readonly #current = new Map<string, HeldDocument>();
  readonly #onDrop: (path: string) => void;

  constructor(onDrop: (path: string) => void) {
    this.#onDrop = onDrop;
  }

  all(): Iterable<HeldDocument> {
    return this.#current.values();
  }

  textOf(path: string): string | undefined {
    return this.#current.get(path)?.text;
  }

  hold(path: string, text: string): HeldDocument {
    const existing = this.#current.get(path);
    const document = existing?.text === text ? existing : { path, text, holders: 0 };
    document.holders++;
    this.#current.set(path, document);
    return document;
  }

  release(document: HeldDocument): void {
    if (--document.holders === 0 && this.#current.get(document.path) === document) this.#drop(document.path);
  }

  /** Closes a document whose file has changed, since its open text would hide the edit from the server. */
  changedOnDisk(path: string): void {
    const text = this.textOf(path);
    if (text !== undefined && text !== readText(path)) this.#drop(path);
  }

  checkCurrent(documents: readonly HeldDocument[]): void {
    const outdated = documents.find((document) => this.#current.get(document.path) !== document);
    if (outdated) throw new ServerError("outdated", `${outdated.path} changed while it was open`);
  }

  #drop(path: string): void {
    this.#current.delete(path);
    this.#onDrop(path);
  }
}
