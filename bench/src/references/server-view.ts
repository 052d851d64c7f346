import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { plural } from "@arch-index/model";
import { listFiles } from "../sources.js";
import { WORK } from "../work.js";
import { AnswerStore } from "./answer-store.js";
import type { Use } from "./compare.js";
import type { Project } from "./project.js";
import type { Subject } from "./sample.js";
import type { Place, Server } from "./servers/server.js";
import { type Session, withSession } from "./session.js";

/** What a server or a compiler says of one subject. */
export interface ServerView {
  /** False when it does not see the subject itself, as under an inactive `cfg`. */
  readonly seen: boolean;
  readonly uses: readonly Use[];
  /** The uses whose definition is the subject itself. Servers add those of a method's whole family of overrides. */
  readonly directUses: readonly Use[];
  /** Where the subject's name stands in code that the server cannot see. */
  readonly blindSpots: readonly Use[];
}

/** Raise this when a server's set-up changes, so that stored answers are asked again. */
const SETUP_REVISION = 1;

/** Starts the server only if some answer is not stored yet. */
export async function askServer(
  server: Server,
  project: Project,
  subjects: readonly Subject[],
): Promise<(subject: Subject) => ServerView> {
  const store = new AnswerStore(join(WORK, "answers", `${project.name}-${fingerprint(server, project)}`));
  const usesKey = ({ path, line, column }: Place): string => `uses ${path}:${line}:${column}`;
  const blindKey = (name: string): string => `blind ${name}`;
  const directKey = ({ definitions }: Subject): string => `direct ${definitions.map(usesKey).join()}`;
  const isUse = useTest(server, project);
  const answer = ({ definitions }: Subject): Place[] => definitions.flatMap((place) => store.get(usesKey(place)));
  const usesOf = (subject: Subject): Place[] => answer(subject).filter((place) => isUse(place, subject.name));

  const questions = new Map<string, (session: Session) => Promise<Place[]>>();
  for (const subject of subjects) {
    const { name, definitions } = subject;
    for (const place of definitions) questions.set(usesKey(place), (session) => session.references(place));
    if (subject.group === "methods") {
      questions.set(directKey(subject), (session) =>
        whereDefinitions(session, usesOf(subject), (found) => found.some((place) => isInside(subject, place))),
      );
    }
    if (!server.resolvesEveryName) continue;
    questions.set(blindKey(name), (session) => {
      const places = occurrences(project, name).filter((place) => isUse(place, name));
      return whereDefinitions(session, places, (found) => found.length === 0);
    });
  }
  const unanswered = (): string[] => [...questions.keys()].filter((key) => !store.has(key));
  if (unanswered().length > 0) {
    await store.inTurn(async () => {
      const keys = unanswered();
      if (keys.length === 0) return;
      console.error(`${project.name}: asking ${server.identify()} ${plural(keys.length, "question")}`);
      await withSession(server, project.root, [...project.texts.keys()], async (session) => {
        for (const [key, ask] of questions) if (!store.has(key)) store.set(key, await ask(session));
      });
    });
  }

  return (subject) => {
    const uses = usesOf(subject);
    return {
      seen: answer(subject).length > 0,
      uses,
      directUses: subject.group === "methods" ? store.get(directKey(subject)) : uses,
      blindSpots: [
        ...(server.resolvesEveryName ? store.get(blindKey(subject.name)) : []),
        ...quotedPaths(project, subject.name),
      ],
    };
  };
}

async function whereDefinitions(
  session: Session,
  places: readonly Place[],
  accept: (definitions: readonly Place[]) => boolean,
): Promise<Place[]> {
  const accepted: Place[] = [];
  for (const place of places) if (accept(await session.definitions(place))) accepted.push(place);
  return accepted;
}

function isInside({ definitions }: Subject, { path, line }: Place): boolean {
  return definitions.some((span) => span.path === path && span.startLine <= line && line <= span.endLine);
}

function useTest(server: Server, { texts, symbols }: Project): (place: Place, name: string) => boolean {
  const tests = new Map<string, (place: Place) => boolean>();
  return (place, name) => {
    const { path, line, column } = place;
    const text = texts.get(path);
    if (text === undefined) return false;
    if (symbols.get(path)?.some((s) => s.nameLine === line && s.nameColumn === column && s.name === name)) return false;
    const test = tests.get(path) ?? server.useTest(path, text);
    tests.set(path, test);
    return test(place);
  };
}

/** Where the name is part of a dotted path that fills a string. No server looks there. */
export function quotedPaths(project: Project, name: string): Place[] {
  return occurrences(project, name).filter(({ path, line, column }) => {
    const code = project.texts.get(path)?.split("\n")[line - 1] ?? "";
    return /["'](?:\w+[.:])+$/.test(code.slice(0, column)) && /^[\w.]+["']/.test(code.slice(column));
  });
}

export function occurrences({ texts }: Project, name: string | RegExp): Place[] {
  const word =
    name instanceof RegExp
      ? name
      : new RegExp(`(?<!\\p{ID_Continue})${name.replaceAll("$", "\\$")}(?!\\p{ID_Continue})`, "gu");
  return [...texts]
    .filter(([, text]) => name instanceof RegExp || text.includes(name))
    .flatMap(([path, text]) =>
      text
        .split("\n")
        .flatMap((code, row) => [...code.matchAll(word)].map(({ index }) => ({ path, line: row + 1, column: index }))),
    );
}

/** Covers the sources and the project files that can change an answer. */
function fingerprint(server: Server, { root, texts }: Project): string {
  const hash = createHash("sha256").update(`${SETUP_REVISION} ${server.identify()}`);
  for (const path of listFiles(root)) {
    const text = texts.get(path) ?? (/\.(json|toml)$/.test(path) ? readFileSync(join(root, path), "utf8") : undefined);
    if (text !== undefined) hash.update(`\0${path}\0${text}`);
  }
  return hash.digest("hex").slice(0, 12);
}
