import type { Project } from "./project.js";

/** The hint never varies, so that the provider's prompt cache stays valid. */
const HINT =
  "`.arch-index/ARCH_INDEX.md` in the repository root lists every symbol, one per line, as " +
  "`path:start-end kind signature refs # doc`, and is refreshed whenever you read it. To find code, grep that file " +
  "for a name, giving its path explicitly, then read only the listed line range of the source file. " +
  "Its first 150 lines give an overview. Do not read it whole, and never edit it.";

/** Some model servers refuse a second system message, so the hint is added to the text of an existing one. */
export function withHint(system: string, { index }: Project): string {
  return index.config().controls.system_hint && !system.includes(HINT) ? `${system}\n\n${HINT}` : system;
}
