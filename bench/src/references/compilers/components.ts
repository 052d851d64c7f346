import { rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { listFiles, readSource } from "../../sources.js";
import { npmTool, writeJson } from "../../work.js";
import type { Project } from "../project.js";
import { occurrences } from "../server-view.js";
import type { Launcher, Place } from "../servers/server.js";
import { withSession } from "../session.js";
import type { Compiler, Mention } from "./compiler.js";

const VUE = "2.2.10";
const SVELTE = "0.17.15";
/** A server would run the corpus's `svelte.config.js`. */
const OWN_SETTINGS = /(?:^|\/)(?:[tj]sconfig\.json|svelte\.config\.\w+)$/;
/** Where a component goes by another name than its file's: a tag, or the default import of a file. */
const COMPONENT_NAME = /(?<=<(?:\w+\.)?)(?:[A-Z]|\w+-)[\w-]*(?![.\w])|(?<=import )\w+(?=.* from .*\.(?:vue|svelte)\b)/g;

/** A base that comes from a package which is not installed leaves all of `this` without a type. */
const EXTENDS = /(?<=^[ \t]+)extends: \w+,/gm;

export const vue: Compiler = byDefinitions("vue", {
  identify: () => `Vue language server ${VUE}`,
  prepare(root, paths) {
    makeProject(root, paths, npmTool("vue", "3.5.13"));
    for (const path of paths) writeFileSync(join(root, path), readSource(root, path).replace(EXTENDS, ""));
    return {
      command: process.execPath,
      args: [join(npmTool("@vue/language-server", VUE), "@vue/language-server/bin/vue-language-server.js"), "--stdio"],
      initializationOptions: {
        vue: { hybridMode: false },
        typescript: { tsdk: join(npmTool("typescript", "5.8.3"), "typescript/lib") },
      },
      languageId: () => "vue",
    };
  },
});

export const svelte: Compiler = byDefinitions("svelte", {
  identify: () => `Svelte language server ${SVELTE}`,
  prepare(root, paths) {
    makeProject(root, paths, npmTool("svelte", "5.28.2"));
    return {
      command: process.execPath,
      args: [join(npmTool("svelte-language-server", SVELTE), "svelte-language-server/bin/server.js"), "--stdio"],
      languageId: () => "svelte",
    };
  },
});

/** Asks for the definition of each name, because these servers' searches know no place that stands for a component. */
function byDefinitions(language: string, server: Launcher): Compiler {
  return {
    languages: [language],
    identify: server.identify,
    async resolve(project, subjects) {
      const mentions: Mention[] = subjects.flatMap(({ name, path, group, definitions }) =>
        definitions.map(({ line }) => ({
          path,
          line,
          name,
          meaning: group === "components" ? path : `${path}:${line}:${name}`,
          declares: true,
        })),
      );
      const names = new Set(subjects.flatMap(({ name, group }) => (group === "components" ? [] : name)));
      await withSession(server, project.root, [...project.texts.keys()], async (session) => {
        const ask = async (place: Place, name: string, meaningOf: (definition: Place) => string): Promise<void> => {
          const found = await session.definitions(place);
          if (found.some((it) => it.path === place.path && it.line === place.line && it.column === place.column))
            return;
          for (const definition of found)
            mentions.push({ ...place, name, meaning: meaningOf(definition), declares: false });
        };
        for (const name of names) {
          for (const place of occurrences(project, name))
            await ask(place, name, (it) => `${it.path}:${lineOf(project, name, it)}:${name}`);
        }
        for (const place of occurrences(project, COMPONENT_NAME))
          await ask(place, "", ({ path }) => (path === place.path ? "" : path));
      });
      return mentions;
    },
  };
}

/** For a prop without a declared type, Svelte's server points only at the start of its component. */
function lineOf({ symbols }: Project, name: string, { path, line, column }: Place): number {
  return (line === 1 && column === 1 && symbols.get(path)?.find((it) => it.name === name)?.nameLine) || line;
}

function makeProject(root: string, paths: readonly string[], framework: string): void {
  // A published component's declaration file would hide its source.
  for (const path of paths) rmSync(join(root, `${path}.d.ts`), { force: true });
  for (const path of listFiles(root)) if (OWN_SETTINGS.test(path)) rmSync(join(root, path));
  symlinkSync(framework, join(root, "node_modules"));
  writeJson(join(root, "tsconfig.json"), {
    compilerOptions: {
      allowJs: true,
      jsx: "preserve",
      module: "esnext",
      moduleResolution: "bundler",
      noImplicitThis: true,
      target: "esnext",
    },
  });
}
