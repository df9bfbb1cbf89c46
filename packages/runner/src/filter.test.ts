import { expect, test } from "@ttest/core";
import fc from "fast-check";
import { compileFilter, escapeFilter } from "./filter.ts";

const text = (characters) => fc.string({ unit: fc.constantFrom(...characters), maxLength: 8 });
const holds = (property) => expect.noThrow(() => fc.assert(property, { seed: 1, numRuns: 2000 }));

test.each([
  ["Cart.*", "Cart.Adds", true],
  ["Cart", "Cart.Adds", false],
  ["*.A?ds:Other.*", "Cart.Adds", true],
  ["Cart.*-*.Adds:*.Pays", "Cart.Pays", false],
  ["-*.Adds", "Cart.Pays", true],
  ["", "Cart.Adds", false],
  ["Dates.re-reads: twice", "Dates.re-reads: twice", true],
  ["*re\\-reads\\:*", "Dates.re-reads: twice", true],
  ["A.\\*", "A.b", false],
  ["A.c\\d*", "A.c\\de", true],
  ["A.?", "A.😀", true],
])("Filter", "Selects", ([filter, name, selected]) => expect.eq(compileFilter(filter)(name), selected));

test("Filter", "AgreesWithARegularExpression", () => {
  const fits = (pattern, name) => new RegExp(`^${pattern.replaceAll("?", ".").replaceAll("*", ".*")}$`).test(name);
  const patterns = fc.array(text("ab*?").filter(Boolean), { minLength: 1, maxLength: 3 });
  holds(
    fc.property(patterns, patterns, text("ab"), (positive, negative, name) => {
      const selected = positive.some((each) => fits(each, name)) && !negative.some((each) => fits(each, name));
      return compileFilter(`${positive.join(":")}-${negative.join(":")}`)(name) === selected;
    }),
  );
});

test("Filter", "AnEscapedNameSelectsOnlyItself", () => {
  const name = text("a.*?:-\\");
  holds(
    fc.property(name, name, (wanted, other) => {
      const selects = compileFilter(escapeFilter(wanted));
      return selects(wanted) && (other === wanted || other === escapeFilter(wanted) || !selects(other));
    }),
  );
});

test("Filter", "ManyStarsDoNotBacktrack", () => {
  expect.false(compileFilter(`${"*a".repeat(5000)}*b`)("a".repeat(50_000)));
});
