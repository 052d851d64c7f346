const SYSTEMS =
  "aix android darwin dragonfly freebsd hurd illumos ios js linux nacl netbsd openbsd plan9 solaris wasip1 windows zos";
const PROCESSORS = "386 amd64 arm arm64 loong64 mips mips64 mips64le mipsle ppc64 ppc64le riscv64 s390x sparc64 wasm";
const SUFFIX = new RegExp(
  `(?:_(${SYSTEMS.replaceAll(" ", "|")}))?(?:_(${PROCESSORS.replaceAll(" ", "|")}))?(?:_test)?\\.go$`,
);
/** These systems also build the files of another. */
const PARENTS: Readonly<Record<string, string>> = { android: "linux", illumos: "solaris", ios: "darwin" };

/** An operating system and a processor. `""` matches any. */
export type Platform = readonly [system: string, processor: string];

/** What a name such as `file_linux_arm.go` restricts the file to. */
export function platformOf(path: string): Platform {
  const [, system = "", processor = ""] = SUFFIX.exec(path) ?? [];
  return [PARENTS[system] ?? system, processor];
}

export function canBuildTogether(one: Platform, other: Platform): boolean {
  return one.every((part, at) => part === "" || other[at] === "" || part === other[at]);
}
