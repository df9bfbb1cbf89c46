import { addPrinter, containsRegex, expect, gt, hasSubstr, not, printToString, test } from "@ttest/core";
import fc from "fast-check";
import { nest, revokedProxy, SEEDED } from "../assertions/test-support.ts";

class Money {
  #cents = 5;
  currency = "EUR";
  get cents() {
    return this.#cents;
  }
}

const cycle = { name: "a" };
cycle.self = cycle;
const shared = {};

const printed = [
  [-0, "-0"],
  [10n, "10n"],
  [undefined, "undefined"],
  [Symbol("s"), "Symbol(s)"],
  ['é "a"\\\n\0\u00a0\u200b\ud800😀', '"é \\"a\\"\\\\\\n\\u0000\\u00a0\\u200b\\ud800😀"'],
  [Object.assign([1], { 2: 3, extra: true }), "[1, <empty>, 3, extra: true]"],
  [{ a: {}, "b c": [], [Symbol("d")]: null }, '{ a: {}, "b c": [], [Symbol(d)]: null }'],
  [Object.create(null), "[null prototype] {}"],
  [new Money(), 'Money { currency: "EUR", #cents: 5 }'],
  [new Map([[{ k: 1 }, new Set([2])]]), "Map { { k: 1 } => Set { 2 } }"],
  [new Date(0), "Date(1970-01-01T00:00:00.000Z)"],
  [/a/g, "/a/g"],
  [new URL("https://example.com"), 'URL("https://example.com/")'],
  [new Headers({ A: "1" }), 'Headers { "a" => "1" }'],
  [Buffer.from("ab"), "Buffer [97, 98]"],
  [Object("s"), 'String("s")'],
  [{ [Symbol.for("nodejs.util.inspect.custom")]: () => "1.50 EUR" }, "1.50 EUR"],
  [new WeakMap(), "[WeakMap]"],
  [[].values(), "[Array Iterator]"],
  [Promise.resolve(), "[Promise]"],
  [Money, "[class Money]"],
  [parseInt, "[function parseInt]"],
  [new TypeError("bad", { cause: 1 }), "[TypeError: bad] { cause: 1 }"],
  [new AggregateError([new Error("a")], "all"), "[AggregateError: all] { errors: [[Error: a]] }"],
  [cycle, '{ name: "a", self: <circular> }'],
  [[shared, shared], "[{}, {}]"],
  [[revokedProxy()], "[<revoked proxy>]"],
  [{ n: gt(1) }, "{ n: is greater than 1 }"],
  [
    {
      get bad() {
        throw new Error("no");
      },
    },
    "{ bad: <getter threw Error: no> }",
  ],
];

test("Printing", "Shows each kind of value", () => {
  for (const [value, text] of printed) expect.eq(printToString(value), text);
});

test("Printing", "Is bounded", () => {
  const huge = [
    Array(1_000_000).fill("x".repeat(500)),
    "x".repeat(10_000_000),
    new Uint8Array(10_000_000),
    nest(100_000, 0, (next) => ({ next })),
    nest(100, 0, (inner) => Array(100).fill(inner)),
    nest(100_000, 0, (inner) => new Map([[inner, inner]])),
    new Error("x".repeat(1_000_000)),
    { ["k".repeat(1_000_000)]: 1 },
  ];
  for (const value of huge) expect.lt(printToString(value).length, 5000);
});

test("Printing", "Uses the newest printer, at any depth", () => {
  addPrinter(Money, () => "older");
  addPrinter(Money, (money) => `${money.cents}¢`);
  expect.eq(printToString({ price: new Money() }), "{ price: 5¢ }");
});

test("Printing", "Survives a printer that throws or prints its own value", () => {
  addPrinter(Date, () => JSON.parse("{"));
  addPrinter(Set, (set) => `<${printToString(set)}>`);
  expect.that(printToString(new Date()), hasSubstr("<unprintable: SyntaxError"));
  expect.eq(printToString(new Set([1])), "<Set { 1 }>");
});

test("PrintingLaws", "Any value prints on one line of visible characters", () => {
  const all = { withMap: true, withSet: true, withDate: true, withBoxedValues: true, withSparseArray: true };
  for (const value of fc.sample(fc.anything({ ...all, stringUnit: "binary" }), SEEDED)) {
    expect.that(printToString(value), not(containsRegex(/[\p{Cc}\p{Cs}\u2028]|unprintable/u)));
  }
});

test("PrintingLaws", "Small JSON data prints as JavaScript that makes it again", () => {
  for (const value of fc.sample(fc.jsonValue({ maxDepth: 2, stringUnit: "binary" }), SEEDED)) {
    const text = printToString(value);
    if (text.length < 1500 && !text.includes("__proto__")) {
      expect.eq(new Function(`return (${text})`)(), structuredClone(value));
    }
  }
});
