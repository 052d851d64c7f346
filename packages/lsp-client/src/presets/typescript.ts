import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import type * as lsp from "vscode-languageserver-protocol";
import { foldersUpTo, readText, realPathOf } from "../paths.js";
import { byBlocking } from "../server/loading.js";
import { addsOrRemoves, type Preset, type Send } from "./preset.js";

interface TsserverDiagnostic {
  readonly start: { line: number; offset: number };
  readonly end: { line: number; offset: number };
  readonly text: string;
  readonly category: string;
  readonly code: number;
}

const PROJECT_FILES = /^[jt]sconfig.*\.json$|^(package-lock\.json|pnpm-lock\.yaml|yarn\.lock|bun\.lockb?)$/;
/** Type acquisition runs npm. The setting has had both of these names. */
const NO_TYPINGS = {
  disableAutomaticTypeAcquisition: true,
  tsserver: { automaticTypeAcquisition: { enabled: false } },
};

const native = {
  args: ["--lsp", "--stdio"],
  initializationOptions: { userPreferences: NO_TYPINGS },
  settings: { "js/ts": NO_TYPINGS, typescript: NO_TYPINGS, javascript: NO_TYPINGS },
  loadSignal: byBlocking,
  projectFiles: PROJECT_FILES,
  searchLimit,
  seesEditsAtOnce: true,
} satisfies Partial<Preset>;

/** The server inside TypeScript 7. */
export const tsc: Preset = {
  ...native,
  name: "tsc",
  whyUnusable(executable) {
    const version = typescriptVersionOf(executable);
    return version && Number.parseInt(version, 10) < 7 ? `TypeScript ${version} has no server of its own` : undefined;
  },
};

/** The same server, under the name of its previews. */
export const tsgo: Preset = { ...native, name: "tsgo" };

export const typescriptLanguageServer: Preset = {
  name: "typescript-language-server",
  args: ["--stdio"],
  // While the project loads, a second "syntax" server would answer from the open file alone.
  initializationOptions: { disableAutomaticTypingAcquisition: true, tsserver: { useSyntaxServer: "never" } },
  loadSignal: byBlocking,
  projectFiles: PROJECT_FILES,
  searchLimit,
  restartsOn: addsOrRemoves,
  diagnostics: askTsserver,
};

/** These servers load a project when one of its files opens. Without a project, they follow only that file's imports. */
function searchLimit(path: string, root: string): string | undefined {
  const project = foldersUpTo(dirname(path), root).find((folder) =>
    ["tsconfig.json", "jsconfig.json"].some((name) => existsSync(join(folder, name))),
  );
  if (project === undefined) return "Without a tsconfig.json or jsconfig.json, only open files are searched";
  return project === root ? undefined : `Projects other than ${project} are searched only if they have an open file`;
}

/** The executable is a link into the package, or a shim in `node_modules/.bin` or beside `node_modules`. */
function typescriptVersionOf(executable: string): string | undefined {
  const packages = [
    join(dirname(realPathOf(executable)), ".."),
    join(dirname(executable), "../typescript"),
    join(dirname(executable), "node_modules/typescript"),
  ];
  const manifests = packages.map((folder) => readText(join(folder, "package.json")) ?? "");
  return manifests.find((text) => /"name":\s*"typescript"/.test(text))?.match(/"version":\s*"([\w.-]+)"/)?.[1];
}

/** The server pushes syntax errors first and type errors later, so an empty push proves nothing. */
async function askTsserver(uri: string, send: Send): Promise<lsp.Diagnostic[]> {
  const found: TsserverDiagnostic[] = [];
  for (const request of ["syntacticDiagnosticsSync", "semanticDiagnosticsSync"]) {
    const params = { command: "typescript.tsserverRequest", arguments: [request, { file: uri }] };
    found.push(...(await send<{ body: TsserverDiagnostic[] }>("workspace/executeCommand", params)).body);
  }
  return found.map(({ start, end, text, category, code }) => ({
    range: {
      start: { line: start.line - 1, character: start.offset - 1 },
      end: { line: end.line - 1, character: end.offset - 1 },
    },
    severity: category === "error" ? 1 : 2,
    message: text,
    code,
  }));
}
