import { execFileSync } from "node:child_process";
import type { Referee, RefereeSymbol } from "./referee.js";

interface Tag {
  readonly name: string;
  readonly path: string;
  readonly kind: string;
  readonly line: number;
  readonly end?: number;
  readonly signature?: string;
  readonly typeref?: string;
  readonly scope?: string;
  readonly scopeKind?: string;
}

const OPTIONS =
  "--options=NONE --output-format=json --sort=no --fields=NFKnesSt --kinds-C=+px --kinds-C++=+px -L - -f -";
const EXTENSIONS = "--langmap=C++:+.ipp.tpp.cppm.ccm.cxxm.c++m.ixx.mpp.mxx";
const SCORED = new Set(["function", "prototype", "class", "struct", "union", "enum"]);

/** Asks Universal Ctags, which needs no build and reads every branch of an `#if` that it can. */
export const ctagsReferee: Referee = async (root, paths) => {
  const output = execFileSync("ctags", `${OPTIONS} ${EXTENSIONS}`.split(" "), {
    cwd: root,
    input: paths.join("\n"),
    encoding: "utf8",
    stdio: "pipe",
    maxBuffer: Number.POSITIVE_INFINITY,
  });
  const files = new Map<string, RefereeSymbol[]>(paths.map((path) => [path, []]));
  const locals = new Set<string>();
  for (const line of output.split("\n").filter(Boolean)) {
    const tag: Tag = JSON.parse(line);
    if (tag.scopeKind === "function" || locals.has(tag.scope ?? "")) locals.add(`${tag.scope}::${tag.name}`);
    const name = nameOf(tag)
      .replace(/^operator (?=\W)/, "operator")
      .replace(/(?<=\w) (?=[*&[])/g, "");
    files
      .get(tag.path)
      ?.push({ name, kind: tag.kind, nameLine: tag.line, endLine: tag.end ?? tag.line, scored: isScored(tag, locals) });
  }
  return files;
};

/** Ctags names `COMMAND(name) { … }` after the macro. */
function nameOf({ name, kind, signature = "", typeref, scopeKind = "namespace" }: Tag): string {
  const isMacro = kind === "function" && !typeref && scopeKind === "namespace" && /^_*[A-Z][A-Z\d_]+$/.test(name);
  return (isMacro && /^\(((?!void\))\w+)\)$/.exec(signature)?.[1]) || name;
}

/** Ctags gives no last line for a typedef, and lists the types inside functions, which are not symbols. */
function isScored({ name, kind, scope }: Tag, locals: ReadonlySet<string>): boolean {
  if (!SCORED.has(kind) || name.startsWith("__anon") || locals.has(`${scope}::${name}`)) return false;
  // It takes the call of a macro, `NAME(a);`, for a prototype.
  return !(kind === "prototype" && /^[A-Z\d_]+(?:_[a-z\d]+_)?$/.test(name));
}
