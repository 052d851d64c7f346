import { fileURLToPath } from "node:url";
import { copyParserFiles } from "../../../scripts/build/wasm.mjs";

export default () => copyParserFiles(fileURLToPath(new URL("..", import.meta.url)));
