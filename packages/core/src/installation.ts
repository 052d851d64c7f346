import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { crc32 } from "node:zlib";
import { ArchIndexError } from "@arch-index/model";
import { PARSER_PROGRAM } from "./parser-program.js";

const FOLDER = dirname(PARSER_PROGRAM);
const RESTART = "restart the program that runs arch-index";

/** The files that arch-index runs from. A host may outlive them, as when a package manager upgrades them. */
export class Installation {
  static #own: Installation | undefined;
  readonly #checksum = checksumOfParsers();

  /** As this process first found it. */
  static get own(): Installation {
    Installation.#own ??= new Installation();
    return Installation.#own;
  }

  /** Why no parser may start, if so. Another version's parsers could give facts that this one misreads. */
  problem(): ArchIndexError | undefined {
    if (checksumOfParsers() !== this.#checksum) return replaced();
    if (existsSync(process.execPath)) return undefined;
    return new ArchIndexError("environment", `${process.execPath} was moved or removed while it ran; ${RESTART}`);
  }
}

/** Names the cause if `error` is about a part of the code that is loaded late and has gone. Returns any other as it is. */
export function explainMissingCode(error: unknown): unknown {
  // Bun's is no instance of Error.
  const code = typeof error === "object" && error !== null && "code" in error ? error.code : undefined;
  return code === "ERR_MODULE_NOT_FOUND" || code === "MODULE_NOT_FOUND" ? replaced(error) : error;
}

function replaced(cause?: unknown): ArchIndexError {
  const message = `the installation in ${FOLDER} was moved, removed or upgraded while it ran; ${RESTART}`;
  return new ArchIndexError("environment", message, { cause });
}

/** By content, so that installing the same version again does no harm. */
function checksumOfParsers(): number | undefined {
  try {
    return crc32(readFileSync(join(FOLDER, "parsers.cjs")));
  } catch {
    return undefined;
  }
}
