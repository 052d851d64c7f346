// What a language gets from queries without any hook. Python's grammar stands in for that of a new language.
import { expect, test } from "vitest";
import { PathResolver } from "../../../ast-adapters/src/kit/path-resolver.js";
import { queryExtractor } from "../../../ast-adapters/src/kit/query/extract.js";
import { Source } from "../../../ast-adapters/src/kit/source.js";
import { dedent } from "../../../ast-adapters/test/outline.js";
import { openGraph } from "../../../graph/test/project.js";

const DEFINITIONS = `
  (class_definition name: (_) @name) @definition.class
  (class_definition body: (_ (function_definition name: (_) @name) @definition.method))
  ((function_definition name: (_) @name) @definition.function (#match? @name "^global_") (#set! global))
  (function_definition name: (_) @name) @definition.function
  (_ parameters: (_) @signature)
  (_ return_type: (_) @type)
  (_ superclasses: (_ (_) @base))
  (_ "async" @tag)`;
const USES = `
  (function_definition) @local.scope
  (parameters (identifier) @local.definition)
  [(typed_parameter . (identifier) @name type: (_) @type)
   (assignment left: (identifier) @name right: (_) @value)] @local.definition
  ((aliased_import name: (_) @path alias: (_) @alias) @import (#set! format "<{}"))
  (type (_) @value) @expression
  (call function: (identifier) @name) @reference.call
  (attribute object: (_) @receiver attribute: (_) @name) @reference
  ((identifier) @self (#eq? @self "self"))
  (dotted_name) @ignore
  (identifier) @reference`;

function factsOf(queries: string, text: string) {
  const extract = queryExtractor({ queries: new Map([["tags.scm", queries]]) });
  return extract(new Source(dedent(text), ".py"), { id: "python", extensions: [], parsers: [] });
}

async function usesIn(queries: string, sources: Record<string, string>) {
  const files = new Map();
  for (const [path, text] of Object.entries(sources)) {
    const { outline, links } = await factsOf(queries, text);
    files.set(path, {
      ...{ path, family: "main", contentKey: text, surfaceKey: text, hasExtensions: false },
      requests: [...links.surface.terms, ...links.terms].flatMap(([op, request]) => (op === "module" ? request : [])),
      globals: links.surface.bindings.flatMap(([, name]) => (name.startsWith("global_") ? name : [])),
      ...{ outline: () => outline, surface: () => links.surface, body: () => links },
    });
  }
  const { update, uses } = openGraph();
  await update({}, { files, resolverOf: () => new PathResolver({ sources: files }, () => true) });
  return uses();
}

test("definitions give qualified names, signatures without strings, and summaries", async () => {
  const text = `
    #!/usr/bin/env python
    # Shopping.

    # A cart. It holds items.
    class Cart:
        async def add(self, key="secret") -> Cart:
            def check(): pass
  `;
  const { doc, symbols } = (await factsOf(DEFINITIONS, text)).outline;
  expect(doc).toBe("Shopping.");
  expect(symbols.map((it) => [it.startLine, it.endLine, it.kind, it.qualifiedName, it.signature, it.doc])).toEqual([
    [5, 7, "class", "Cart", "Cart", "A cart."],
    [6, 7, "method", "Cart.add", "add(self, key=…): Cart [async]", ""],
    [7, 7, "function", "Cart.add.check", "check()", ""],
  ]);
});

test("with definitions alone, each mention in code is a possible use", async () => {
  const a = "def run(): pass\ndef hook(): pass\ndef idle(): pass\n";
  expect(await usesIn(DEFINITIONS, { a, b: 'x.run(1)\ncall("hook", "be idle")\n# idle\n' })).toEqual([
    "a run <- b:1?",
    "a hook <- b:2?",
  ]);
});

test("a reference resolves in its file, through an import and to a global, unless a local hides it", async () => {
  const a = "def run(): pass\ndef global_log(): pass\ndef f(run): run()\nrun()\n";
  const b = "import a as known\nimport elsewhere as lost\nknown.run()\nlost.run()\nrun()\nglobal_log()\n";
  expect(await usesIn(DEFINITIONS + USES, { a, b })).toEqual(["a run <- a:4 b:3 b:4? b:5?", "a global_log <- b:6"]);
});

test("a member resolves on a value whose type is certain", async () => {
  const a = `
    class Cart:
        def add(this): self.add()
    def make() -> Cart: pass
    def f(given: Cart, changed: Cart):
        made = make()
        given.add()
        made.add()
        changed.add()
        changed = other
    def g(maybe):
        if test: maybe = make()
        maybe.add()
  `;
  expect(await usesIn(DEFINITIONS + USES, { a })).toContain("a Cart.add <- a:2 a:6 a:7 a:8? a:12?");
});

test("overloads, and an override whose base is not found, have possible uses", async () => {
  const a = "def f(): pass\ndef f(x): pass\nf()\nclass Base:\n    def step(this): self.step()\n";
  const b = "class Job(Base):\n    def step(this): pass\n";
  expect(await usesIn(DEFINITIONS + USES, { a, b })).toEqual([
    ...["a f <- a:3?", "a f <- a:3?", "a Base <- b:1?"],
    ...["a Base.step <- a:5", "b Job.step <- a:5?"],
  ]);
});

test("a module's members are its exports and what is not private, and a bare name never means an export", async () => {
  const queries = `((function_definition name: (_) @name) @definition.function (#eq? @name "show") (#set! export))
    (function_definition name: (_) @private (#match? @private "^_"))
    ${DEFINITIONS}${USES.replace(/\(identifier\) @reference$/, "")}`;
  const a = "def show(): show()\ndef _hidden(): pass\n";
  const b = "import a as known\nknown.show()\nknown._hidden()\n";
  expect(await usesIn(queries, { a, b })).toEqual(["a show <- b:2 a:1?", "a _hidden <- b:3?"]);
});
