import { isDeepStrictEqual } from "node:util";
import { _, addEquality, expect, gt, hasSubstr, matches, mock, printToString, test } from "@ttest/core";
import fc from "fast-check";
import { messageOf, nest, revokedProxy, SEEDED } from "../assertions/test-support.ts";

const areEqual = (actual, expected) => matches(expected)(actual);

class Point {
  x = 1;
}

class Secret {
  #value;
  constructor(value) {
    this.#value = value;
  }
  reveal() {
    return this.#value;
  }
}

const tag = Symbol("tag");
const bytes = (...values) => Uint8Array.from(values);
const withHole = (last) => Object.assign([], { 1: last });
const form = (value) => {
  const data = new FormData();
  data.append("a", value);
  return data;
};

// Each makes equal values from equal arguments, and different ones from 1 and 2.
const makers = {
  array: (n) => [0, [n]],
  arrayLength: (n) => Array(n).fill(undefined),
  arrayField: (n) => Object.assign([0], { n }),
  sparseArray: withHole,
  hugeSparseArray: (n) => Object.assign([], { 4000000000: n }),
  symbolKey: (n) => ({ [tag]: n }),
  keyName: (n) => ({ [`k${n}`]: undefined }),
  getter: (n) => Object.defineProperty({}, "n", { get: () => n, enumerable: true }),
  mapValue: (n) => new Map([["a", { n }]]),
  mapKey: (n) => new Map([[{ n }, 0]]),
  set: (n) => new Set([{ n }, 0]),
  date: (n) => new Date(n),
  invalidDate: (n) => new Date(n === 1 ? Number.NaN : 0),
  regExpFlags: (n) => new RegExp("a", n === 1 ? "g" : "i"),
  url: (n) => new URL(`https://example.com/${n}`),
  searchParams: (n) => new URLSearchParams({ n }),
  headers: (n) => new Headers({ n }),
  formData: form,
  errorMessage: (n) => new Error(String(n)),
  errorCause: (n) => new Error("x", { cause: { n } }),
  errorWithoutCause: (n) => new Error("x", n === 1 ? {} : { cause: undefined }),
  errorField: (n) => Object.assign(new Error("x"), { n }),
  aggregateError: (n) => new AggregateError([n]),
  domException: (n) => new DOMException("x", `Name${n}`),
  typedArray: (n) => Float64Array.of(Number.NaN, n),
  buffer: (n) => Buffer.from([n]),
  arrayBuffer: (n) => bytes(n).buffer,
  dataView: (n) => new DataView(bytes(0, n).buffer, 1),
  boxedNumber: (n) => Object(n),
  boxedString: (n) => Object(String(n)),
  boxedBigInt: (n) => Object(BigInt(n)),
  privateField: (n) => new Secret({ n }),
  privateNumber: (n) => new Secret(n === 1 ? Number.NaN : 2n),
  inheritedPrivateField: (n) => new Subsecret(n),
  cycle: (n) => {
    const node = { next: undefined, n };
    node.next = { node };
    return node;
  },
};

class Subsecret extends Secret {}

for (const [name, make] of Object.entries(makers)) {
  test("Equality", `Compares ${name}`, () => {
    expect.eq(make(1), make(1));
    expect.eq(new Set([make(1), make(2)]), new Set([make(2), make(1)]));
    expect.false(areEqual(make(1), make(2)));
    expect.false(areEqual(make(2), make(1)));
    expect.true(printToString(make(1)) !== printToString(make(2)) || name === "hugeSparseArray");
  });
}

const opaque = {
  function: () => () => {},
  promise: () => Promise.resolve(1),
  weakMap: () => new WeakMap(),
  weakSet: () => new WeakSet(),
  weakRef: () => new WeakRef(Point),
  iterator: () => [1].values(),
  generator: () => (function* () {})(),
  intl: () => new Intl.Collator("en"),
  blob: () => new Blob(["a"]),
  mock: () => mock(),
  revokedProxy,
};

for (const [name, make] of Object.entries(opaque)) {
  test("Equality", `Takes a ${name} only for itself`, () => {
    const value = make();
    expect.eq([value], [value]);
    expect.false(areEqual([value], [make()]));
  });
}

test("Equality", "Has NaN equal to NaN and 0 to -0", () => {
  expect.eq([Number.NaN, 0], [Number.NaN, -0]);
});

test("Equality", "Tells apart what only looks alike", () => {
  const pairs = [
    [{ a: undefined }, {}],
    [withHole(1), [undefined, 1]],
    [new Point(), { x: 1 }],
    [Object.create(null), {}],
    [bytes(1), Int8Array.of(1)],
    [bytes(1), Buffer.from([1])],
    [Object(1), 1],
    [1n, 1],
    [null, undefined],
    [new TypeError("x"), new Error("x")],
    [[], Object.create(Array.prototype)],
  ];
  for (const [a, b] of pairs) expect.false(areEqual(a, b) || areEqual(b, a), () => printToString([a, b]));
});

test("Equality", "Never guesses at private fields that it cannot read", () => {
  const _Compiled_value = new WeakMap();
  class Compiled {
    constructor(value) {
      _Compiled_value.set(this, value);
    }
  }
  const proxied = (value) => new Proxy(new Secret(value), {});
  for (const make of [(value) => new Compiled(value), proxied]) {
    expect.that(
      messageOf(() => expect.eq(make(1), make(2))),
      hasSubstr("call addEquality("),
    );
  }
});

test("Equality", "Takes matchers at any depth", () => {
  expect.eq({ a: [1], b: new Map([["k", 2]]) }, { a: [gt(0)], b: new Map([[_, gt(1)]]) });
  expect.false(areEqual({ a: [1] }, { a: [gt(1)] }));
  expect.false(areEqual({}, { a: _ }));
});

test("Equality", "Gives each matcher in a Set an element of its own", () => {
  expect.eq(new Set([3, 2, 1]), new Set([gt(0), gt(1), gt(2)]));
  expect.false(areEqual(new Set([3, 1, 0]), new Set([_, gt(1), gt(2)])));
});

test("Equality", "Forgets what it assumed during a failed pairing", () => {
  const ring = (n) => {
    const head = { link: {}, late: [[[[n]]]] };
    head.link.head = head;
    return head;
  };
  const [a1, a2, b1, b2] = [ring(1), ring(2), ring(1), ring(2)];
  expect.false(areEqual([new Set([a1, a2]), a1.link], [new Set([b2, b1]), b2.link]));
});

test("Equality", "Uses addEquality for subclasses and at depth", () => {
  addEquality(Secret, (a, b) => a.reveal() % 10 === b.reveal() % 10);
  expect.eq([new Secret(1)], [new Subsecret(11)]);
  expect.false(areEqual(new Secret(1), new Secret(2)));
});

test("Equality", "Refuses an async addEquality", () => {
  addEquality(Point, async () => false);
  expect.throws(() => expect.eq(new Point(), new Point()), "returned a promise");
});

const nestings = [
  ["objects", 100_000, (next) => ({ next })],
  ["sets", 20_000, (next) => new Set([next, {}])],
];

for (const [name, depth, wrap] of nestings) {
  test("Equality", `Follows ${depth} nested ${name}`, { timeout: 120_000 }, () => {
    const actual = nest(depth, 1, wrap);
    expect.eq(actual, nest(depth, 1, wrap));
    expect.lt(messageOf(() => expect.eq(actual, nest(depth, 2, wrap))).length, 5000);
  });
}

test("Equality", "Compares a shared part once", () => {
  const doubling = () => nest(200, 1, (inner) => [inner, inner]);
  expect.eq(doubling(), doubling());
});

test("Equality", "Pairs large Sets in any order", { timeout: 60_000 }, () => {
  const items = () => Array.from({ length: 30_000 }, (_, id) => ({ id }));
  expect.eq(new Set(items()), new Set(items().reverse()));
});

const anything = fc.anything({ withMap: true, withSet: true, withDate: true, withBigInt: true, withTypedArray: true });

test("EqualityLaws", "A value equals its copy", () => {
  fc.assert(
    fc.property(fc.clone(anything, 2), ([a, b]) => areEqual(a, b)),
    SEEDED,
  );
});

test("EqualityLaws", "It agrees with Node on small values, in both directions", () => {
  const { small } = fc.letrec((tie) => {
    const few = (item) => fc.array(item, { maxLength: 2 });
    const inner = fc.oneof({ maxDepth: 2 }, fc.constantFrom(1, undefined), tie("small"));
    // Node 22 throws when it compares a Map whose key is undefined with one whose key is an object.
    const key = inner.map((value) => value ?? 0);
    return {
      small: fc.oneof(
        few(inner),
        few(inner).map((items) => new Set(items)),
        few(fc.tuple(key, inner)).map((entries) => new Map(entries)),
        few(fc.tuple(fc.constantFrom("a", "b"), inner)).map(Object.fromEntries),
      ),
    };
  });
  const values = fc.sample(small, { ...SEEDED, numRuns: 60 });
  const copies = structuredClone(values);
  for (const a of values) {
    for (const b of copies) expect.eq(areEqual(a, b), isDeepStrictEqual(a, b), () => printToString([a, b]));
  }
});
