// A throwaway home for OpenCode, with every outbound default switched off.
import { mkdirSync, mkdtempSync, realpathSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";

export type Major = 1 | 2;

export interface SandboxOptions {
  /** A package's folder as a `file://` URL, with its options. */
  readonly plugins?: readonly (readonly [spec: string, options?: object])[];
  /** More of the user's `opencode.json`. */
  readonly config?: object;
  readonly env?: Record<string, string>;
}

/** With `gpt-` in its id, a model gets the patch tool in place of edit and write. */
export const PATCHING_MODEL = "gpt-5-scripted";
const MODEL = "scripted";
const DISABLED = "MODELS_FETCH AUTOUPDATE LSP_DOWNLOAD DEFAULT_PLUGINS CLAUDE_CODE EXTERNAL_SKILLS FREE_MODELS";
/** These parts of OpenCode 2 contact other hosts, or look for model servers on this one. */
const NETWORK_PLUGINS =
  "provider.* websearch.* tool.webfetch tool.websearch tool.image-generate browser wellknown models.dev warming";

export function createSandbox(major: Major, modelUrl: string, { plugins = [], config, env }: SandboxOptions) {
  const home = realpathSync(mkdtempSync(join(tmpdir(), "opencode-home-")));
  const configFolder = join(home, ".config/opencode");
  markAsInstalled(configFolder);
  const model = { tool_call: true, limit: { context: 1e6, output: 8000 } };
  const switchedOff = NETWORK_PLUGINS.split(" ").map((id) => `-opencode.${id}`);
  const settings = {
    ...config,
    autoupdate: false,
    share: "disabled",
    enabled_providers: ["mock"],
    model: `mock/${MODEL}`,
    small_model: `mock/${MODEL}`,
    provider: {
      mock: {
        npm: "@ai-sdk/openai-compatible",
        options: { baseURL: modelUrl, apiKey: "unused" },
        models: { [MODEL]: model, [PATCHING_MODEL]: model },
      },
    },
    // Nobody is there to answer a question.
    permission: { "*": "allow", external_directory: "deny", webfetch: "deny", websearch: "deny", question: "deny" },
    ...(major === 1
      ? { plugin: plugins.map(([spec, options]) => (options ? [spec, options] : spec)) }
      : { plugins: [...switchedOff, ...plugins.map(([spec, options]) => ({ package: spec, options }))] }),
  };
  writeFileSync(join(configFolder, "opencode.json"), JSON.stringify(settings));
  return {
    home,
    // Built from nothing, so that no key, proxy or telemetry endpoint is inherited.
    env: {
      PATH: (process.env.PATH ?? "")
        .split(delimiter)
        .filter((folder) => !folder.includes("node_modules"))
        .join(delimiter),
      SHELL: "/bin/bash",
      LANG: "C.UTF-8",
      HOME: home,
      XDG_CONFIG_HOME: join(home, ".config"),
      XDG_DATA_HOME: join(home, ".local/share"),
      XDG_STATE_HOME: join(home, ".local/state"),
      XDG_CACHE_HOME: join(home, ".cache"),
      TMPDIR: mkdtempSync(join(home, "tmp-")),
      ...Object.fromEntries(DISABLED.split(" ").map((name) => [`OPENCODE_DISABLE_${name}`, "1"])),
      AWS_EC2_METADATA_DISABLED: "true",
      DO_NOT_TRACK: "1",
      npm_config_offline: "true",
      npm_config_audit: "false",
      ARCH_INDEX_STRICT: "1",
      ...env,
    },
  };
}

/** OpenCode 1 runs npm in each config folder, a project's `.opencode/` too, unless it looks like this. */
export function markAsInstalled(configFolder: string) {
  mkdirSync(join(configFolder, "node_modules"), { recursive: true });
  const lock = { packages: { "": { dependencies: { "@opencode-ai/plugin": "*" } } } };
  writeFileSync(join(configFolder, "package-lock.json"), JSON.stringify(lock));
}
