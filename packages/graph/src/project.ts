import type { Links, ModuleResolver, Outline, Surface, TestConventions } from "@arch-index/model";

/** A file as the graph sees it. The methods may be costly, and are called only for the files that an edit involves. */
export interface GraphFile {
  readonly path: string;
  /** Files resolve only to files of the same family of languages. */
  readonly family: string;
  /** Changes whenever the file does. */
  readonly contentKey: string;
  /** Changes whenever its surface or the kinds of its symbols do. */
  readonly surfaceKey: string;
  /** The requests of its `module` terms. */
  readonly requests: readonly string[];
  /** The names that it binds in the global scope. */
  readonly globals: readonly string[];
  readonly hasExtensions: boolean;
  /** What its language adds to the usual names of tests, whose uses weigh less in a rank. */
  readonly tests?: TestConventions | undefined;
  outline(): Outline;
  /** `undefined` for a file that has symbols only. */
  surface(): Surface | undefined;
  body(): Omit<Links, "surface"> | undefined;
}

export interface GraphProject {
  /** Changes whenever anything else here does. */
  readonly key: string;
  /** In the order of their paths. */
  readonly files: ReadonlyMap<string, GraphFile>;
  /** Changes whenever a resolver might answer differently. */
  layoutKey(): string;
  resolverOf(family: string): ModuleResolver | undefined;
  /**
   * Puts into words an error that resolving one file threw, and the update goes on without that file's references.
   * It throws the error again to end the update, as any error does where this method is absent.
   */
  describeFault?(error: unknown): string;
}
