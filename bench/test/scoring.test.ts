import { describe, expect, it } from "vitest";
import { compareUses } from "../src/references/compare.js";
import { askCompiler } from "../src/references/compiler-view.js";
import { sample } from "../src/references/sample.js";
import { quotedPaths } from "../src/references/server-view.js";
import { percent } from "../src/report.js";
import { symbolFaults } from "../src/score-symbols.js";

const declared = (name, nameLine, endLine, scored = true) => ({ name, kind: "function", nameLine, endLine, scored });
const at = (path, line) => ({ path, line, column: 0 });

describe("symbol faults", () => {
  it("tells missing, wrongly ended, invented and doubled symbols apart", () => {
    const ours = [
      declared("a", 1, 2),
      declared("a", 1, 2),
      declared("b", 3, 9),
      declared("x", 7, 7),
      declared("v", 8, 9),
    ];
    const expected = [declared("a", 1, 2), declared("b", 3, 4), declared("c", 5, 6)];
    const unscored = [declared("v", 8, 8, false), declared("w", 10, 10, false)];
    const faults = symbolFaults(ours, [...expected, ...unscored]).map(({ fault, symbol }) => `${fault} ${symbol.name}`);
    expect(faults).toEqual(["invented a", "wrong end b", "missing c", "invented x"]);
  });

  it("never rounds a share up to a target", () => {
    expect(percent(99_999, 100_000)).toBe("99.9%");
  });
});

describe("pairs", () => {
  it("counts each file once, and leaves out a file only if the server is blind to all our uses there", () => {
    const ours = [at("right", 1), at("right", 2), at("blind", 1), at("mixed", 1), at("mixed", 2)];
    const directUses = [at("right", 7), at("missed", 2), at("missed", 3)];
    const uses = [at("missed", 1), at("override", 1), ...directUses];
    expect(compareUses(ours, { seen: true, uses, directUses, blindSpots: [at("blind", 1), at("mixed", 1)] })).toEqual({
      right: [at("right", 1)],
      wrong: [at("mixed", 2)],
      missed: [at("missed", 2)],
      widened: [at("override", 1)],
      unjudged: [at("blind", 1)],
    });
  });

  it("does not judge a symbol that the server does not see", () => {
    const comparison = compareUses([at("a", 1)], { seen: false, uses: [], directUses: [], blindSpots: [] });
    expect(comparison).toMatchObject({ wrong: [], unjudged: [at("a", 1)] });
  });
});

it("takes a compiler's uses by their meaning, and is blind where it leaves a name unresolved", async () => {
  const lines = ["func send()", "send()", "other.send()", "other.send(lost.send)", "alias()"];
  const mention = (line, meaning, name = "send") => ({ path: "a", line, name, meaning, declares: line === 1 });
  const mentions = [mention(1, "own"), mention(2, "own"), mention(3, "x"), mention(4, "x"), mention(5, "own", "")];
  const compiler = { identify: () => "a list", resolve: async () => mentions };
  const viewOf = await askCompiler(compiler, { name: "test", texts: new Map([["a", lines.join("\n")]]) }, []);
  const subject = (line) => ({ name: "send", definitions: [{ path: "a", line, startLine: line }] });
  expect(viewOf(subject(1))).toMatchObject({
    seen: true,
    uses: [{ line: 2 }, { line: 5 }],
    blindSpots: [{ line: 4 }, { line: 4 }],
  });
  expect(viewOf(subject(9)).seen).toBe(false);
});

it("takes a server to be blind to a path in a string, and to nothing else", () => {
  const lines = ['A = "shop.cart.Cart"', "shop.cart.Cart()", 'B = "Cart"', 'C = "a shop.Cart"'];
  expect(quotedPaths({ texts: new Map([["a", lines.join("\n")]]) }, "Cart")).toMatchObject([{ line: 1 }]);
});

describe("the sample", () => {
  const fact = (name) => ({
    name,
    qualifiedName: name,
    kind: "function",
    signature: name,
    parent: -1,
    nameLine: 1,
    nameColumn: 0,
  });
  const all = Array.from({ length: 100 }, (_, number) => fact(`f${number}`));
  const draw = (facts, seed) => sample(new Map([["a.py", facts]]), seed, 10).map(({ name }) => name);

  it("depends on the seed, and not on order or on other symbols", () => {
    const drawn = draw(all, "1");
    const fewer = all.filter(({ name }, number) => number % 2 === 0 || drawn.includes(name)).reverse();
    expect(drawn).toHaveLength(10);
    expect(draw(fewer, "1")).toEqual(drawn);
    expect(draw(all, "2")).not.toEqual(drawn);
  });
});
