import type { LanguageTraits, TestConventions } from "./language-traits.js";

const TEST_FOLDER = /(?:^|\/)(?:tests?|__tests__|specs?|e2e|[^/]+\.Tests?)\//;
const TEST_NAME = /(?:^|\/)(?:test_[^/]*|tests?|[^/]*[._-](?:tests?|spec|cy)|[^/]*[a-z0-9]Tests?)\.\w+$/;
const AUXILIARY_FOLDER = /(?:^|\/)(?:_*generated_*|vendor(?:ed)?|_vendor|third[_-]party|examples?|benches|fixtures)\//;
const AUXILIARY_NAME = /(?:\.min|\.generated|\.gen|\.pb|_pb2(?:_grpc)?)\.\w+$/;

/** Whether test runners pick this file up by its name. */
export function isNamedAsTest(path: string): boolean {
  return TEST_NAME.test(path);
}

/** Whether the usual naming conventions make this a test, or a helper of tests. */
export function isTestCode(path: string, language?: TestConventions): boolean {
  return TEST_FOLDER.test(path) || isNamedAsTest(path) || (language?.support?.test(path) ?? false);
}

/** Tests, examples, and generated or vendored code: part of a project, but not what it is about. */
export function isAuxiliary(path: string, language?: TestConventions): boolean {
  return isTestCode(path, language) || AUXILIARY_FOLDER.test(path) || AUXILIARY_NAME.test(path);
}

/** `shop/` for `shop/cart.py` and for `shop/views/`, and `""` at the root. */
export function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf("/", path.length - 2) + 1);
}

/** A file's path as a module: without its extension, and without its name if it stands for its folder. */
export function modulePathOf(path: string, language: LanguageTraits | undefined): string {
  const lengths =
    language?.extensions.filter((extension) => path.endsWith(extension)).map(({ length }) => length) ?? [];
  const bare = lengths.length > 0 ? path.slice(0, -Math.max(...lengths)) : path.replace(/\.\w+$/, "");
  const folder = folderOf(bare);
  return folder !== "" && bare === folder + language?.modules?.folderFile ? folder.slice(0, -1) : bare;
}
