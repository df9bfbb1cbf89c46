import { expect, test } from "@ttest/core";
import fc from "fast-check";
import { smallestFailingSet } from "./smallest-set.ts";

test("SmallestSet", "FindsExactlyTheCulpritsInLogarithmicRuns", () => {
  const cases = fc
    .integer({ min: 1, max: 3000 })
    .chain((size) => fc.tuple(fc.constant(size), fc.uniqueArray(fc.nat(size - 1), { minLength: 1, maxLength: 3 })));
  const property = fc.asyncProperty(cases, async ([size, culprits]) => {
    let runs = 0;
    const found = await smallestFailingSet([...Array(size).keys()], async (subset) => {
      runs++;
      return culprits.every((culprit) => subset.includes(culprit));
    });
    expect.eq(
      found,
      culprits.toSorted((a, b) => a - b),
    );
    expect.le(runs, culprits.length * (Math.ceil(Math.log2(size)) + 1));
  });
  return fc.assert(property, { seed: 1 });
});
