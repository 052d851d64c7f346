import { fileURLToPath } from "node:url";

/** This module lies directly in `src/` and its bundled copy directly in `dist/`, so one relative path serves both. */
export const PARSER_PROGRAM: string = fileURLToPath(new URL("../dist/parser-process.cjs", import.meta.url));
