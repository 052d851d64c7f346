import fc from "fast-check";
import { expect, test } from "vitest";
import { intersects, toRangeSet } from "../src/range-set.js";

test("joins neighbours into ranges", () => {
  expect(toRangeSet([9, 3, 2, 4, 0])).toEqual([0, 1, 2, 5, 9, 10]);
});

test("finds two sets to intersect exactly if they share a number", () => {
  const numbers = fc.uniqueArray(fc.nat(24), { maxLength: 8 });
  fc.assert(
    fc.property(numbers, numbers, (a, b) => {
      expect(intersects(toRangeSet(a), toRangeSet(b))).toBe(a.some((number) => b.includes(number)));
    }),
    { seed: 1, numRuns: 1000 },
  );
});
