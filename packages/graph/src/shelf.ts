import { type Held, hold } from "@arch-index/model";

/** Where a graph keeps its records between processes. */
export interface Shelf {
  get(key: string): Buffer | undefined;
  /** For a record that other records promise is there. Throws if it is not. */
  require(key: string): Buffer;
  put(key: string, bytes: Buffer): void;
}

/** One record for each file, read from the shelf when it is first asked for. */
export class Records<Item extends object> {
  readonly #shelf: Shelf;
  readonly #prefix: string;
  readonly #decoded = new Map<string, Held<Item>>();
  readonly #unsaved = new Map<string, Buffer>();

  constructor(shelf: Shelf, prefix: string) {
    this.#shelf = shelf;
    this.#prefix = prefix;
  }

  /** For a file that is known to have one. */
  get(path: string): Item {
    let record = this.#decoded.get(path)?.deref();
    if (!record) {
      record = decode<Item>(this.#unsaved.get(path) ?? this.#shelf.require(this.keyOf(path)));
      this.#decoded.set(path, hold(record, this.#decoded.size));
    }
    return record;
  }

  set(path: string, record: Item): void {
    this.#decoded.set(path, hold(record, this.#decoded.size));
    this.#unsaved.set(path, encode(record));
  }

  delete(path: string): void {
    this.#decoded.delete(path);
    this.#unsaved.delete(path);
  }

  keyOf(path: string): string {
    return this.#prefix + path;
  }

  save(): void {
    for (const [path, bytes] of this.#unsaved) this.#shelf.put(this.keyOf(path), bytes);
    this.#unsaved.clear();
  }
}

export function encode(record: unknown): Buffer {
  return Buffer.from(JSON.stringify(record));
}

export function decode<Item>(bytes: Buffer): Item {
  return JSON.parse(bytes.toString());
}
