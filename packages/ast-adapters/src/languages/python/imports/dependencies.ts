/** Opens a list of requirements in `pyproject.toml`, `setup.cfg` or `setup.py`. */
const DECLARES = /^[ \t]*dependencies\s*=|^\[tool\.poetry\.dependencies\]|\binstall_requires\s*=\s*[[\n]/m;

/**
 * Returns a test for whether a top-level module is missing from what the manifests declare. It errs towards declared:
 * any word of a manifest counts, as `dateutil` does in `python-dateutil`, and so does all if none lists dependencies.
 */
export function undeclaredIn(manifests: Iterable<string>): (module: string) => boolean {
  const text = [...manifests].filter((manifest) => DECLARES.test(manifest)).join("\n");
  const words = new Set(text.toLowerCase().match(/[a-z\d]+/g));
  const isDeclared = (word: string): boolean => words.has(word) || words.has(`py${word}`);
  return (module) => words.size > 0 && !module.toLowerCase().split("_").every(isDeclared);
}
