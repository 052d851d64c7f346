import type { TextKind } from "@arch-index/model";

/** Without their dots. A language that has one of these, whether it is on or off, comes first. */
const EXTENSIONS: Readonly<Record<TextKind, string>> = {
  template: `html htm xhtml jinja jinja2 j2 djhtml njk nunjucks twig liquid mustache hbs handlebars ejs eta pug jade
    marko astro mjml tmpl tpl gotmpl gohtml templ template jsp jspx jspf tag tagx ftl ftlh vm gsp jte peb rhtml inc
    mako pt tera latte volt vbhtml aspx ascx asax ashx master
    fxml ui glade qml xsl xslt eex heex leex tt wxml storyboard xib`,
  configuration: `yaml yml toml json jsonc json5 xml ini cfg conf config cnf properties neon hocon hcl tf nomad bicep
    plist csproj vbproj fsproj vcxproj props targets nuspec tld wsdl xsd bpmn service timer socket desktop spec def
    jsonnet libsonnet cue dhall nix pkl ron edn`,
  script: `sh bash zsh ksh fish bats ps1 psm1 psd1 bat cmd awk mk mak make cmake am ac m4 gradle sbt bzl bazel star gn
    gni gyp gypi just dockerfile containerfile ld lds robot`,
  source: `kt kts swift dart scala sc groovy clj cljs cljc ex exs erl hrl gleam hs lhs ml mli fs fsi fsx vb vbs bas m mm
    lua luau pl pm raku r jl nim zig odin d cr v sv svh vhd vhdl elm purs res resi re rkt scm lisp el coffee hx pas
    f f77 f90 f95 f03 for ada adb ads cob cbl tcl asm s cu cuh cl glsl vert frag hlsl wgsl metal ino pyx pxd pxi mojo
    sol vy move cairo gd vala hack cls trigger sql psql pgsql plsql proto thrift avdl capnp fbs idl aidl graphql gql
    prisma g4 y yy l ll`,
  prose: `md markdown mdx rst adoc asciidoc txt text rdoc textile org tex pod feature diff patch eml css scss sass less styl
    pcss`,
};

/** In lower case. These win over the extension. A script's also counts before an unknown one, as in `Dockerfile.dev`. */
const NAMES: Readonly<Partial<Record<TextKind, string>>> = {
  configuration: "procfile caddyfile crontab pipfile .htaccess .babelrc .eslintrc .swcrc .coveragerc",
  script: `makefile gnumakefile dockerfile containerfile justfile jenkinsfile earthfile tiltfile cmakelists.txt
    meson.build kbuild kconfig build.gradle.kts settings.gradle.kts`,
  prose: "readme changelog changes news contributing",
};

const BY_EXTENSION = byWord(EXTENSIONS);
const BY_NAME = byWord(NAMES);

/** What a file of that name is, if it is of a kind that can name code. */
export function textKindOf(name: string): TextKind | undefined {
  const lower = name.toLowerCase();
  const parts = lower.split(".");
  const byExtension = parts.length > 1 ? BY_EXTENSION.get(parts.at(-1) ?? "") : undefined;
  const known = BY_NAME.get(lower) ?? byExtension;
  if (known) return known;
  // A file such as `config.h.in` or `phpunit.xml.dist` is the pattern of another.
  if (/.\.(in|dist|example|sample)$/.test(lower)) {
    const made = textKindOf(parts.slice(0, -1).join("."));
    return made && made !== "source" ? made : "template";
  }
  return BY_NAME.get(parts[0] ?? "") === "script" ? "script" : undefined;
}

function byWord(table: Readonly<Partial<Record<TextKind, string>>>): Map<string, TextKind> {
  return new Map(
    Object.entries(table).flatMap(([kind, words]) => words.split(/\s+/).map((word) => [word, kind as TextKind])),
  );
}
