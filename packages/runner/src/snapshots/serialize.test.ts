import { expect, fakeClock, test } from "@ttest/core";
import fc from "fast-check";
import { formatSnapshots, headingOf, parseSnapshots } from "./format.ts";
import { serialize } from "./serialize.ts";

class Secret {
  #code;
  constructor(code) {
    this.#code = code;
  }
  reveal() {
    return this.#code;
  }
}

function cycle(toRoot) {
  const root = { inner: {} };
  root.inner.back = toRoot ? root : root.inner;
  return root;
}

const long = "x".repeat(100_000);
const nested = (leaf) => Array.from({ length: 200 }).reduce((inner) => [inner], leaf);

test("Serialize", "TellsLookalikesApart", () => {
  const lookalikes = [
    [0, -0, 0n, "0", Object(0), Object("0"), Object(0n), null, undefined, NaN, "NaN"],
    ["a\nb", "a\r\nb", "a\\nb", "a\n", "a ", "a\u00a0", "\ud800", "\ufffd", "", `${long}1`, `${long}2`],
    [Symbol(), Symbol(""), Symbol("a"), Symbol.for("a"), { [Symbol("a")]: 1 }, { '[Symbol("a")]': 1 }],
    [
      [],
      [undefined],
      Array(1),
      Array(2 ** 32 - 1),
      Object.assign([], { a: 1 }),
      Object.assign(Array(2), { 1: 0 }),
      [0],
    ],
    [
      {},
      { a: undefined },
      Object.create(null),
      Object.create({ a: 1 }),
      Object.create({ a: 2 }),
      new (class Point {})(),
    ],
    [new Map(), new Set(), new Set([[1, 2]]), new Map([[1, 2]]), new Map([[{ a: 1 }, "a\nb"]]), new Map([["a\nb", 1]])],
    [Uint8Array.of(1), Int8Array.of(1), Buffer.of(1), Uint8Array.of(1).buffer, new DataView(new ArrayBuffer(1))],
    [
      new Date(0),
      new Date(1),
      new Date(NaN),
      /a/,
      /a/g,
      new URL("https://example.com/a"),
      new URL("https://example.com/b"),
    ],
    [new URLSearchParams("a=1"), new URLSearchParams("a=2"), new Headers({ a: "1" })],
    [new Error("a"), new Error("b"), new TypeError("a"), new Error("a", { cause: 1 }), new AggregateError([1], "a")],
    [new Secret(1), new Secret(2), cycle(true), cycle(false), nested(1), nested(2)],
  ].flat();
  const texts = lookalikes.map(serialize);
  expect.eq(
    texts.filter((text, index) => texts.indexOf(text) !== index),
    [],
  );
});

test("Serialize", "LosesNothingOfPlainData", () => {
  fc.assert(
    fc.property(fc.jsonValue({ stringUnit: "binary" }), (value) => {
      fc.pre(!JSON.stringify(value).includes("__proto__"));
      expect.eq(new Function(`return (${serialize(value)})`)(), value);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("Serialize", "IgnoresTheOrderOfProperties", () => {
  expect.eq(serialize({ b: 1, a: 2 }), serialize({ a: 2, b: 1 }));
});

test("Serialize", "WritesAFakeDateAsARealOne", () => {
  const real = serialize(new Date(0));
  fakeClock({ now: 0 });
  expect.eq(serialize(new Date()), real);
});

test("Serialize", "RefusesWhatItCannotWriteDown", () => {
  expect.throws(() => serialize({ list: [{ "on click"() {} }] }), 'value.list[0]["on click"] is a function');
  expect.throws(() => serialize(new Map([[1, new WeakMap()]])), "value.values()[0] is an instance of WeakMap");
  expect.throws(() => serialize(Promise.resolve()), "Await it first");
  expect.throws(() => serialize(nested(nested(nested(1)))), "more than 500 levels");
});

test("SnapshotFormat", "ReadsBackWhatItWrites", () => {
  const text = fc.string({ unit: "binary" });
  const value = fc.anything({
    withMap: true,
    withSet: true,
    withTypedArray: true,
    withSparseArray: true,
    stringUnit: "binary",
  });
  const snapshot = fc.record({ test: text, name: fc.oneof(text, fc.integer({ min: 1 })), text: value.map(serialize) });
  fc.assert(
    fc.property(fc.array(snapshot), (list) => {
      const snapshots = new Map(list.map((entry) => [headingOf(entry), { ...entry }]));
      const onDisk = Buffer.from(formatSnapshots(snapshots).replaceAll("\n", "\r\n"));
      expect.eq(parseSnapshots(onDisk.toString(), "a.snap"), snapshots);
    }),
    { seed: 1, numRuns: 100 },
  );
});
