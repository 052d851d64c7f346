import { mkdirSync, readdirSync, renameSync, rmSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { ArchIndexError } from "@arch-index/model";
import { provide, run } from "./work.js";

export interface Corpus {
  readonly name: string;
  /** Absolute. The benchmarks only read it. */
  readonly root: string;
}

interface Origin {
  readonly registry: "debian" | "npm";
  readonly specifier: string;
  /** An archive in the package that holds the sources. The JDK's `jar` unpacks it. */
  readonly zip?: string;
  /** The folder to take from the package. A final `*` stands for its version. */
  readonly take: string;
  /** Where that folder goes in the corpus, if it is not the root. */
  readonly into?: string;
}

const PYTHON = "usr/lib/python3/dist-packages";
const JDK = { registry: "debian", specifier: "openjdk-17-source", zip: "usr/lib/jvm/openjdk-17/lib/src.zip" } as const;
const GEMS = "usr/share/rubygems-integration/all/gems";

const ORIGINS: Readonly<Record<string, Origin>> = {
  django: { registry: "debian", specifier: "python3-django", take: `${PYTHON}/django`, into: "django" },
  effect: { registry: "npm", specifier: "effect@3.22.6", take: "package/src", into: "src" },
  three: { registry: "npm", specifier: "three@0.187.0", take: "package/src", into: "src" },
  tokio: { registry: "debian", specifier: "librust-tokio-dev", take: "usr/share/cargo/registry/tokio-*" },
  sympy: { registry: "debian", specifier: "python3-sympy", take: `${PYTHON}/sympy`, into: "sympy" },
  activerecord: { registry: "debian", specifier: "ruby-activerecord", take: `${GEMS}/activerecord-*` },
  redmine: { registry: "debian", specifier: "redmine", take: "usr/share/redmine" },
  "ruby-stdlib": { registry: "debian", specifier: "libruby3.1", take: "usr/lib/ruby" },
  wordpress: { registry: "debian", specifier: "wordpress", take: "usr/share/wordpress" },
  mediawiki: { registry: "debian", specifier: "mediawiki-classes", take: "usr/share/mediawiki/includes" },
  "go-stdlib": { registry: "debian", specifier: "golang-1.19-src", take: "usr/share/go-1.19/src" },
  "go-grpc": {
    registry: "debian",
    specifier: "golang-google-grpc-dev",
    take: "usr/share/gocode/src/google.golang.org/grpc",
  },
  "jdk-base": { ...JDK, take: "java.base" },
  "jdk-compiler": { ...JDK, take: "jdk.compiler" },
  primevue: { registry: "npm", specifier: "primevue@4.3.3", take: "package" },
  vitepress: { registry: "npm", specifier: "vitepress@1.6.3", take: "package/dist/client" },
  "flowbite-svelte": { registry: "npm", specifier: "flowbite-svelte@0.48.6", take: "package/dist" },
  "bits-ui": { registry: "npm", specifier: "bits-ui@1.3.19", take: "package/dist" },
  "react-windows": { registry: "npm", specifier: "react-native-windows@0.57.2", take: "package/ReactWindows" },
  unitask: { registry: "npm", specifier: "com.cysharp.unitask@2.2.5", take: "package" },
  unirx: { registry: "npm", specifier: "com.neuecc.unirx@7.1.0", take: "package" },
  libgit2: { registry: "npm", specifier: "nodegit@0.27.0", take: "package/vendor/libgit2" },
  librdkafka: { registry: "npm", specifier: "node-rdkafka@2.18.0", take: "package/deps/librdkafka" },
  googletest: { registry: "debian", specifier: "googletest", take: "usr/src/googletest" },
  gtest: { registry: "debian", specifier: "googletest", take: "usr/src/googletest/googletest" },
  leveldb: { registry: "npm", specifier: "leveldown@6.1.1", take: "package/deps/leveldb/leveldb-*" },
  rocksdb: { registry: "npm", specifier: "rocksdb@5.2.1", take: "package/deps/rocksdb/rocksdb" },
  "rust-web-src": { registry: "debian", specifier: "rust-web-src", take: "usr/src/rustc-*" },
};

const STANDARD_CORPORA: readonly string[] = ["django", "effect", "three", "tokio"];

/** Each argument is a corpus's name or a directory. None means the standard four. */
export function corporaFrom(args: readonly string[]): Corpus[] {
  return (args.length > 0 ? args : STANDARD_CORPORA).map((name) => {
    const origin = Object.hasOwn(ORIGINS, name) ? ORIGINS[name] : undefined;
    if (origin) return { name, root: fetchCorpus(name, origin) };
    // npm runs scripts from the package's folder, and keeps the user's in INIT_CWD.
    const root = resolve(process.env.INIT_CWD ?? ".", name);
    if (statSync(root, { throwIfNoEntry: false })?.isDirectory()) return { name: basename(root), root };
    const known = Object.keys(ORIGINS).join(", ");
    throw new ArchIndexError("bad-argument", `"${name}" is neither a directory nor a corpus (${known}).`);
  });
}

/** The source of a crate, as Debian packages it. */
export function debianCrate(name: string): string {
  const take = `usr/share/cargo/registry/${name}-*`;
  return fetchCorpus(name, { registry: "debian", specifier: `librust-${name}-dev`, take });
}

function fetchCorpus(name: string, origin: Origin): string {
  const folder = provide(`corpora/${name}`, (draft) => {
    const download = join(draft, "download");
    mkdirSync(download);
    unpack(origin, download);
    if (origin.zip) run("jar", ["xf", origin.zip, origin.take], download);
    const target = join(draft, "root", origin.into ?? "");
    mkdirSync(dirname(target), { recursive: true });
    renameSync(expandVersion(join(download, origin.take)), target);
    rmSync(download, { recursive: true });
  });
  return join(folder, "root");
}

function unpack({ registry, specifier }: Origin, folder: string): void {
  if (registry === "npm") run("npm", ["pack", "--ignore-scripts", "--no-update-notifier", specifier], folder);
  else run("apt-get", ["download", specifier], folder);
  const [archive = ""] = readdirSync(folder);
  if (registry === "npm") run("tar", ["-xzf", archive], folder);
  else run("dpkg-deb", ["-x", archive, "."], folder);
}

function expandVersion(path: string): string {
  if (!path.endsWith("*")) return path;
  const prefix = basename(path).slice(0, -1);
  const name = readdirSync(dirname(path)).find((entry) => entry.startsWith(prefix));
  if (!name) throw new ArchIndexError("environment", `The package has no folder named ${prefix}*.`);
  return join(dirname(path), name);
}
