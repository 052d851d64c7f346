import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { isPublic, packagesOf } from "./entries.js";
import { type Facts, factsOfHelp, factsOfJson, factsOfSchema, type JsonSchema } from "./facts.js";
import { CLI_RUNS, MCP_RUNS, PROJECT } from "./scenario.js";

/** The paths of the built programs, by their commands. */
export type Binaries = Readonly<Record<"arch-index" | "arch-index-mcp", string>>;

/** `input` is written to the program. With `lines`, the program is stopped once it has printed that many. */
type Run = (
  command: string,
  options?: { input?: string; lines?: number },
) => Promise<{ code: unknown; stdout: string }>;

interface Listed {
  readonly tools?: readonly { readonly name: string; readonly inputSchema: JsonSchema }[];
  readonly resources?: readonly { readonly uri: string }[];
}

/** Reads a checkout's manifests, and uses its programs in a small project as a user would. */
export async function observe(checkout: string, binaries: Binaries): Promise<Facts> {
  const home = realpathSync(mkdtempSync(join(tmpdir(), "arch-index-release-")));
  try {
    const run = runnerIn(home, binaries);
    const facts: Facts = {
      ...manifestFacts(checkout),
      ...(await helpFacts(run, "arch-index")),
      ...(await helpFacts(run, "arch-index-mcp")),
      configuration: factsOfSchema(JSON.parse((await run("arch-index config schema")).stdout)),
    };
    for (const line of [
      ...CLI_RUNS.map((args) => `arch-index ${args}`),
      ...MCP_RUNS.map((args) => `arch-index-mcp ${args}`),
    ]) {
      const [command = ""] = line.split(" # ");
      const { code, stdout } = await run(command, { lines: command.includes(" watch") ? 1 : undefined });
      facts[line] = [`exits ${code}`, ...(/^[[{]/.test(stdout) ? factsOfJson(JSON.parse(stdout)) : [])];
    }
    for (const server of ["arch-index mcp", "arch-index-mcp"]) Object.assign(facts, await serverFacts(run, server));
    return Object.fromEntries(Object.entries(facts).map(([subject, list]) => [subject, [...new Set(list)].sort()]));
  } finally {
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  }
}

function manifestFacts(checkout: string): Facts {
  return Object.fromEntries(
    packagesOf(checkout).map(({ name, bin = {}, exports = {}, publishConfig }) => {
      const subpaths = Object.keys(publishConfig?.exports ?? exports).filter(isPublic);
      return [name, [...Object.keys(bin).map((it) => `installs ${it}`), ...subpaths.map((it) => `exports ${it}`)]];
    }),
  );
}

async function helpFacts(run: Run, command: string): Promise<Facts> {
  const own = factsOfHelp((await run(`${command} --help`)).stdout);
  const facts = { [`${command} --help`]: own };
  for (const [kind, name] of own.map((fact) => fact.split(" "))) {
    if (kind === "command" && name !== "help") Object.assign(facts, await helpFacts(run, `${command} ${name}`));
  }
  return facts;
}

async function serverFacts(run: Run, server: string): Promise<Facts> {
  const params = { protocolVersion: "2025-11-25", capabilities: {}, clientInfo: { name: "release", version: "0" } };
  const requests = [{ method: "initialize", params }, { method: "tools/list" }, { method: "resources/list" }];
  const input = requests.map((request, id) => `${JSON.stringify({ jsonrpc: "2.0", id, ...request })}\n`).join("");
  const { code, stdout } = await run(server, { input, lines: requests.length });
  const results = stdout
    .trim()
    .split("\n")
    .map((line): Listed => JSON.parse(line).result ?? {});
  const { tools = [], resources = [] }: Listed = Object.assign({}, ...results);
  return {
    [`${server}, until its input ends`]: [`exits ${code}`, ...resources.map(({ uri }) => `resource ${uri}`)],
    ...Object.fromEntries(tools.map(({ name, inputSchema }) => [`${server}: ${name}`, factsOfSchema(inputSchema)])),
  };
}

function runnerIn(home: string, binaries: Binaries): Run {
  const cwd = join(home, "project");
  for (const [path, text] of Object.entries(PROJECT)) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), text);
  }
  return async (command, { input, lines } = {}) => {
    const [program, ...args] = command.split(" ");
    // With an empty PATH, no language server of this machine shapes an answer.
    const env = { PATH: "", HOME: home, USERPROFILE: home };
    const binary = binaries[program as keyof Binaries];
    const child = spawn(process.execPath, [binary, ...args], { cwd, env, stdio: ["pipe", "pipe", "ignore"] });
    if (input) child.stdin.write(input);
    else child.stdin.end();
    let stdout = "";
    child.stdout.setEncoding("utf8").on("data", (text: string) => {
      stdout += text;
      if (lines === undefined || stdout.split("\n").length <= lines) return;
      if (input) child.stdin.end();
      else child.kill("SIGINT");
    });
    const [code] = await once(child, "close");
    return { code, stdout };
  };
}
