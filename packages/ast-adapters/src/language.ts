import type { FileFacts, ModuleResolver, ProjectView, SymbolFact } from "@arch-index/model";
import type { Source } from "./source.js";

/** One parse of one file. `undefined` means "I cannot read this", and hands the file to the language's next parser. */
type Extractor = (source: Source) => FileFacts | undefined | Promise<FileFacts | undefined>;

/** What a language's folder gives the registry. Importing it must stay cheap: parsers load on first use. */
export interface Language {
  /** The key under `modes` in the configuration. */
  readonly id: string;
  /** Lower case, with the dot. A longer one, such as `.d.ts`, marks files that are parsed differently. */
  readonly extensions: readonly string[];
  /** A file's name is that of what it defines, so its facts depend on the whole name. */
  readonly namedByFile?: boolean;
  /**
   * A file's types depend only on the files that it imports, directly or not, and on global declarations. Without this,
   * an edit takes back every count of the language that a server confirmed by types.
   */
  readonly typesFollowImports?: boolean;
  /** A type implements an interface without naming it, so a call through any interface may reach a method of that name. */
  readonly implementsImplicitly?: boolean;
  /** Marks the symbols whose uses the language's servers get wrong, so that their counts stay static. */
  readonly isUnconfirmable?: (symbol: SymbolFact) => boolean;
  /** The first parser, then its fallbacks. */
  readonly parsers: readonly (() => Promise<{ extract: Extractor }>)[];
  readonly imports?: ImportRules;
}

/** How a language's files find each other. Languages that share this object can import each other. */
export interface ImportRules {
  /** Names the languages that share these rules, and with them one global scope. */
  readonly family: string;
  /** Whether the rules need the text of a file that has this name, such as `tsconfig.json`. */
  isProjectFile(name: string): boolean;
  /** The resolver touches no disk: the same project always gives the same answers. */
  createResolver(project: ProjectView): ModuleResolver;
}
