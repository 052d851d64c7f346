import { expect, test } from "vitest";
import { Scope } from "../src/kit/scope.js";
import { scanWords } from "../src/kit/words.js";

const [VALUE, TYPE] = [1, 2];

test("a declaration hides only the earlier and outer ones that share a namespace with it", () => {
  const outer = new Scope<string>();
  outer.declare("a", "outer value", VALUE);
  outer.declare("a", "outer type", TYPE);
  const inner = new Scope<string>(outer);
  inner.declare("a", "first inner value", VALUE);
  inner.declare("a", "inner value", VALUE);

  expect([inner.find("a", VALUE), inner.find("a", TYPE)]).toEqual(["inner value", "outer type"]);
  expect([outer.find("a", VALUE), inner.own("a", TYPE)]).toEqual(["outer value", undefined]);
  inner.delete("a");
  expect(inner.find("a", VALUE)).toBe("outer value");
});

test("scanned words have their offsets in the file, and members are marked", () => {
  expect(scanWords("cart. add(é)", 10)).toEqual([
    { name: "cart", offset: 10, isMember: false },
    { name: "add", offset: 16, isMember: true },
    { name: "é", offset: 20, isMember: false },
  ]);
  expect(scanWords("1 a.b", 10, /[a-z]/g).map(({ offset }) => offset)).toEqual([12, 14]);
});
