import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { GRAMMARS } from "./grammars.mjs";
import { manifestOf } from "./workspace.mjs";

export const NOTICES_FILE = "THIRD_PARTY_NOTICES.txt";

const PACKAGE_FOLDER = /^.*\/node_modules\/(?:@[^/]+\/)?[^/]+/;
const LICENCE_FILE = /^(licen[cs]e|copying|notice|third.?party)/i;

/**
 * The licences of the installed packages that these bundled files come from.
 * @param {readonly string[]} files
 * @returns {string}
 */
export function noticesFor(files) {
  const folders = new Set(files.flatMap((file) => PACKAGE_FOLDER.exec(file.replaceAll("\\", "/"))?.[0] ?? []));
  const notices = [...new Set([...folders].map(noticeOf))].sort();
  const heading = `This package bundles ${notices.length > 0 ? "the third-party code below" : "no third-party code"}.`;
  return `${[heading, ...notices].join(`\n\n${"-".repeat(80)}\n\n`)}\n`;
}

/**
 * @param {string} folder
 * @returns {string}
 */
function noticeOf(folder) {
  const { name, version } = manifestOf(folder);
  const licences = readdirSync(folder).filter((file) => LICENCE_FILE.test(file));
  if (licences.length === 0) throw new Error(`${name} has no licence file, so it cannot be bundled`);
  const texts = licences.sort().map((file) => readFileSync(join(folder, file), "utf8").replaceAll("\r\n", "\n").trim());
  const grammars = GRAMMARS.filter((grammar) => grammar.package === name && grammar.licence).map(
    (grammar) => `Its grammar tree-sitter-${grammar.name}: ${grammar.licence}`,
  );
  return [`${name} ${version}`, ...texts, ...grammars].join("\n\n");
}
