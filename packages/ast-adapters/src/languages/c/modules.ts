import type { Source } from "../../kit/source.js";
import type { Tokens } from "./tokens.js";

/** A line such as `export module a.b:c;`, `import a;` or `import "a.h";`. Positions count tokens. */
export interface ModuleLine {
  readonly from: number;
  readonly nameAt: number;
  /** The position of its `;`. */
  readonly last: number;
  /** `module a;` only implements what another file declares, so it counts as an import. `module;` is a marker. */
  readonly role: "declaration" | "import" | "header" | "marker";
  readonly isExported: boolean;
  /** A partition has its module's name in front. A header has its opening `<` or `"`. */
  readonly name: string;
}

const NAME = /^(?:\w+(?:\.\w+)*)?(?::\w+(?:\.\w+)*)?(?=$|\[\[)/;
const HEADER = /^[<"][^>"\n]+/;
const MAX_LINE_TOKENS = 100;

/** `module` and `import` are no keywords. They count only in these forms, and outside all brackets. */
export function findModuleLines(source: Source, tokens: Tokens): ModuleLine[] {
  const lines: ModuleLine[] = [];
  let ownModule = "";
  for (let at = 0; tokens.isCpp && at < tokens.length; at = tokens.next(at)) {
    const keyword = tokens.text(at);
    if (keyword !== "module" && keyword !== "import") continue;
    const isExported = tokens.text(at - 1) === "export";
    const from = isExported ? at - 1 : at;
    const last = tokens.find(at, at + MAX_LINE_TOKENS, ";");
    if (!/^[;}]?$/.test(tokens.text(from - 1)) || tokens.text(last) !== ";") continue;
    const line = { from, nameAt: at + 1, last, isExported };
    const header = HEADER.exec(source.text.slice(tokens.start(at + 1), tokens.start(last)))?.[0];
    const name = NAME.exec(tokens.slice(at + 1, last).replace(/\s*([.:[])\s*/g, "$1"))?.[0];
    if (keyword === "import") {
      if (header) lines.push({ ...line, role: "header", name: header });
      else if (name) lines.push({ ...line, role: "import", name: name.startsWith(":") ? ownModule + name : name });
    } else if (name === "" || name === ":private") lines.push({ ...line, role: "marker", name });
    else if (name) {
      ownModule = name.replace(/:.*/, "");
      lines.push({ ...line, role: isExported || name !== ownModule ? "declaration" : "import", name });
    }
  }
  return lines;
}

/** A module often has the name of its namespace, so it is bound under a key that no other symbol has. */
export function moduleKey(name: string): string {
  return `module ${name}`;
}
