import type { TextKind } from "@arch-index/model";

/** A larger file in a format for data was hardly written by hand. */
export const MAX_DATA_BYTES = 256 * 1024;

const DATA_FORMAT = /\.(json[c5]?|ya?ml|xml|plist|txt|sql)$/i;
const LOCK_FILE = /[-.]lock\.(json|ya?ml|hcl|toml)$|^(npm-shrinkwrap|project\.assets)\.json$/;
const MINIFIED = /[-.]min\.\w+$/;
const TRANSLATION =
  /(^|\/)(_?locales?|i18n|l10n|intl|langs?|translations?)\/|(^|\/)messages\/[a-z]{2}([-_]\w+)?\.json$|_[a-z]{2}(_[a-z]{2})?\.properties$|\/values-[^/]+\/strings\.xml$/;
const RECORDED = /(^|\/)(_*fixtures?_*|_*snapshots?_*|test[-_]?data|(vcr_)?cassettes)\//;

/** What a file is, if the names in it say nothing about the code although its kind could. */
export function noiseOf(path: string, kind: TextKind): string | undefined {
  const lower = path.toLowerCase();
  const name = lower.slice(lower.lastIndexOf("/") + 1);
  if (LOCK_FILE.test(name)) return "a lock file";
  if (MINIFIED.test(name)) return "minified";
  if (kind === "configuration" && TRANSLATION.test(lower)) return "a translation";
  if (kind !== "source" && RECORDED.test(lower)) return "test data";
  return undefined;
}

export function isDataFormat(name: string): boolean {
  return DATA_FORMAT.test(name);
}
