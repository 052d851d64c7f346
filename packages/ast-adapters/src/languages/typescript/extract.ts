import type { FileFacts } from "@arch-index/model";
import type { Source } from "../../kit/source.js";
import { factsOf } from "./facts.js";
import { parseScript } from "./parse.js";

export function extract(source: Source): FileFacts | undefined {
  const script = parseScript(source.text, source.extension);
  return script && factsOf(source, script);
}
