import * as t from "@ttest/core";
import { _, expect, explainMatch, gt, hasSubstr, not, test } from "@ttest/core";

class Base {}
class Derived extends Base {
  get size() {
    return 2;
  }
}
const object = { a: 1 };
const symbol = Symbol("tag");
const revoked = Proxy.revocable({}, {});
revoked.revoke();
const throwing = (thrown) => () => {
  throw thrown;
};
const ulps = (count) => 1 + count * Number.EPSILON;
const brokenGetter = Object.defineProperty({}, "a", { get: throwing(new Error("no")) });

// Each matcher, with the values it matches, those its negation matches, and those that neither does.
const cases = {
  anything: [_, [0, null, undefined, revoked.proxy], [], []],
  eq: [t.eq({ a: [1] }), [{ a: [1] }], [{ a: [2] }, {}, null, 1], []],
  eqNan: [t.eq(NaN), [NaN], [0, "NaN"], []],
  eqZero: [t.eq(0), [0, -0], [false, "", null, 0n], []],
  eqWithMatcherInside: [t.eq({ a: hasSubstr("x") }), [{ a: "x" }], [{ a: "y" }], [{ a: 1 }]],
  ne: [t.ne([1]), [[2], 1], [[1]], []],
  same: [t.same(object), [object], [{ a: 1 }], []],
  lt: [t.lt(2), [1, 1n, -Infinity], [2, 3n, NaN], ["1", null, undefined, true, [], new Date(0)]],
  le: [t.le("b"), ["a", "b"], ["c"], [1]],
  gt: [gt(new Date(5)), [new Date(6)], [new Date(5), new Date(NaN)], [6]],
  ge: [t.ge(2n), [2, 3n], [1.5], ["3"]],
  isTrue: [t.isTrue(), [true, 1, {}], [false, "", null], [Promise.resolve(false)]],
  isFalse: [t.isFalse(), [false, 0], [true], [Promise.resolve(false)]],
  isNull: [t.isNull(), [null, undefined], [0, "", false], []],
  notNull: [t.notNull(), [0], [null, undefined], []],
  optional: [t.optional(gt(1)), [2], [1, null, undefined], ["2"]],
  optionalAlone: [t.optional(), [0], [null], []],
  instanceOf: [t.instanceOf(Base), [new Base(), new Derived()], [{}, null, 1], []],
  instanceOfInner: [t.instanceOf(Base, t.field("size", 2)), [new Derived()], [new Base(), { size: 2 }], []],
  ofType: [t.ofType("object"), [{}, []], [null, "a"], []],
  ofTypeInner: [t.ofType("string", hasSubstr("a")), ["a"], ["b", 1], []],
  doubleEq: [t.doubleEq(1), [1, ulps(4)], [ulps(5), NaN], ["1", 1n]],
  doubleEqAcrossZero: [t.doubleEq(-2 * Number.MIN_VALUE), [-0, 2 * Number.MIN_VALUE], [3 * Number.MIN_VALUE], []],
  doubleEqInfinity: [t.doubleEq(Infinity), [Infinity, Number.MAX_VALUE], [-Infinity, 1e308], []],
  doubleEqNan: [t.doubleEq(NaN), [], [NaN, 0], []],
  floatEq: [t.floatEq(1), [1 + 4 * 2 ** -23], [1 + 5 * 2 ** -23], [null]],
  near: [t.near(1, 0.5), [0.5, 1.5], [1.6, NaN, Infinity], [null, "1"]],
  nearInfinity: [t.near(Infinity, 0), [Infinity], [-Infinity, 1], []],
  nanSensitiveFloatEq: [t.nanSensitiveFloatEq(NaN), [NaN], [0], [undefined]],
  nanSensitiveDoubleEq: [t.nanSensitiveDoubleEq(0.3), [0.1 + 0.2], [NaN], []],
  nanSensitiveNear: [t.nanSensitiveNear(NaN, 1), [NaN], [0], []],
  isNan: [t.isNan(), [NaN], [1], ["a", undefined]],
  distanceFrom: [t.distanceFrom(5, t.le(1)), [4, 6], [7, NaN], ["5", 5n]],
  distanceFromBigint: [t.distanceFrom(5n, 2n), [3n, 7n], [5n], [3]],
  distanceFromDate: [t.distanceFrom(new Date(9), 2), [new Date(7)], [new Date(9)], [7]],
  distanceMeasured: [t.distanceFrom("ab", (a, b) => a.length - b.length, 1), ["abc"], ["a"], [null]],
  hasSubstr: [hasSubstr("b"), ["abc"], ["", "B"], [5, ["b"], null]],
  startsWith: [t.startsWith("a"), ["ab"], ["ba"], [1]],
  endsWith: [t.endsWith("a"), ["ba"], ["ab"], [1]],
  strCaseEq: [t.strCaseEq("Éa"), ["éA"], ["ea"], [1]],
  strCaseNe: [t.strCaseNe("a"), ["b"], ["A"], [1]],
  containsRegex: [t.containsRegex(/b/giy), ["abc", "B", "b"], ["a"], [null]],
  containsRegexString: [t.containsRegex("\\d"), ["a1"], ["a"], [1]],
  matchesRegex: [t.matchesRegex(/a|ab/g), ["a", "ab"], ["abc", "ca", "a\n"], [1]],
  matchesRegexMultiline: [t.matchesRegex(/^a$/m), ["a"], ["a\nb", "b\na"], []],
  whenBase64Unescaped: [t.whenBase64Unescaped("é?>"), ["w6k/Pg==", "w6k_Pg", "w6k/\nPg=="], ["YQ==", "w6k/Pg!"], [1]],
  whenJsonParsed: [t.whenJsonParsed({ a: gt(0) }), ['{"a":1}'], ['{"a":0}', "{"], [{ a: 1 }]],
  isEmpty: [t.isEmpty(), ["", [], new Map(), new Uint8Array()], [" ", [undefined]], [{}, 0, null, revoked.proxy]],
  sizeIs: [t.sizeIs(2), ["😀", new Set([1, 2])], [[]], [{ length: 2 }]],
  contains: [
    t.contains(gt(1)),
    [
      [1, 2],
      ["a", 2],
    ],
    [[], [1]],
    [[1, "a"], 2],
  ],
  containsTimes: [
    t.contains(gt(1)).times(2),
    [
      [2, 1, 3],
      [2, null, 3],
    ],
    [[2], [2, 3, 4], []],
    [["a"]],
  ],
  containsNever: [t.contains(gt(1)).times(0), [[], [1]], [[2]], [["a"]]],
  each: [
    t.each(gt(1)),
    [[], [2, 3]],
    [
      [2, 1],
      ["a", 1],
    ],
    [[2, "a"], null],
  ],
  elementsAre: [t.elementsAre(1, gt(1)), [[1, 2], new Set([1, 2])], [[2, 1], [1], [1, 2, 3]], [[1, "a"], 1]],
  elementsAreNone: [t.elementsAre(), [[]], [[1]], [undefined]],
  elementsAreArray: [t.elementsAreArray(new Uint8Array([1, 2])), [Buffer.from([1, 2])], [[1, 3]], []],
  unordered: [
    t.unorderedElementsAre(gt(0), 1),
    [
      [1, 2],
      [2, 1],
    ],
    [[2, 2], [1], [1, 1, 1]],
    [[1, "a"], {}],
  ],
  unorderedArray: [t.unorderedElementsAreArray([1, 1, 2]), [[1, 2, 1]], [[1, 2, 2]], []],
  isSubsetOf: [
    t.isSubsetOf([gt(0), 1]),
    [[], [1, 1], [5]],
    [
      [5, 5],
      [1, 1, 1],
    ],
    [["a"]],
  ],
  isSupersetOf: [t.isSupersetOf([gt(0), 1]), [[1, "a", 2]], [[1], [2, 3]], [[1, "a"]]],
  containsSubsequence: [
    t.containsSubsequence(1, gt(2)),
    [
      [1, 3],
      [3, 1, 2, 4],
    ],
    [[3, 1], []],
    [[1, "a"]],
  ],
  pointwise: [t.pointwise(t.lt, [2, 3]), [[1, 2]], [[2, 1], [1]], [null]],
  unorderedPointwise: [t.unorderedPointwise(t.lt, [2, 3]), [[2, 1]], [[2, 2]], [null]],
  whenSorted: [
    t.whenSorted([9, 10]),
    [Object.freeze([10, 9])],
    [[9]],
    [
      [9, "10"],
      [NaN, 9],
      [{}, {}],
    ],
  ],
  whenSortedEntries: [
    t.whenSorted(t.elementsAre(t.key("a"), t.key("b"))),
    [
      new Map([
        ["b", {}],
        ["a", {}],
      ]),
    ],
    [],
    [],
  ],
  whenSortedBy: [t.whenSortedBy((a, b) => b.length - a.length, ["bb", "a"]), [["a", "bb"]], [["a"]], [[null, "a"]]],
  whenSortedByLess: [
    t.whenSortedBy((a, b) => a > b, [3, 2, 1]),
    [
      [2, 1, 3],
      [1, 3, 2],
    ],
    [[1]],
    [],
  ],
  field: [t.field("a", gt(0)), [object, Object.create(object)], [{ a: 0 }, {}], [null, 1, brokenGetter, revoked.proxy]],
  fieldMissing: [t.field("a", undefined), [{ a: undefined }], [{}], [Promise.resolve({})]],
  fieldOfPrimitive: [t.field("length", 1), ["a"], ["ab"], [1]],
  hasFields: [t.hasFields({ a: 1, [symbol]: _ }), [{ a: 1, b: 2, [symbol]: 0 }], [object], [undefined, 1]],
  hasFieldsNestedIsWhole: [t.hasFields({ b: object }), [{ b: { a: 1 } }], [{ b: { a: 1, c: 2 } }], []],
  key: [t.key("a"), [["a", 1]], [["b", 1]], ["ab", ["a"], null]],
  pair: [
    t.pair("a", gt(0)),
    [["a", 1]],
    [
      ["b", 1],
      ["a", 0],
    ],
    [
      ["a", "1"],
      ["a", 1, 2],
    ],
  ],
  resultOf: [t.resultOf((value) => value.length, 1), ["a"], [""], [null]],
  args: [t.args([2, 0], [3, 1]), [[1, 2, 3]], [[3, 2, 1], [1]], ["123"]],
  throwsError: [t.throwsError(), [throwing(undefined)], [() => 1], [1, async () => throwing(1)()]],
  throwsErrorOfClass: [t.throwsError(TypeError), [throwing(new TypeError())], [throwing(new Error()), () => 1], []],
  throwsMessage: [t.throwsMessage("no"), [throwing(new Error("no"))], [throwing(new Error("nor"))], [throwing(1)]],
  allOf: [t.allOf(t.notNull(), gt(1), t.lt(3)), [2], [1, 3, null], ["2"]],
  allOfNothing: [t.allOf(), [1], [], []],
  anyOf: [t.anyOf(gt(1), null, "a"), [2, null, "a"], [1], ["b"]],
  anyOfNothing: [t.anyOf(), [], [1], []],
  conditional: [t.conditional(false, 1, 2), [2], [1], []],
  truly: [t.truly((value) => value.length), ["a"], [""], [null]],
  trulyWithResult: [t.truly((value) => (value ? t.success() : t.failure("no"))), [1], [0], []],
  defineMatcher: [t.defineMatcher({ describe: "is x", match: t.matches(hasSubstr("x")) }), ["x"], ["y"], [1]],
};

for (const [name, [matcher, ...groups]] of Object.entries(cases)) {
  test("Verdicts", name, () => {
    for (const [group, expected] of [
      [true, false],
      [false, true],
      [false, false],
    ].entries()) {
      for (const value of groups[group]) {
        const where = () => `for ${t.printToString(value)}`;
        const both = [matcher, not(matcher)];
        expect.eq(
          both.map((m) => t.matches(m)(value)),
          expected,
          where,
        );
        expect.eq(
          both.map((m) => explainMatch(m, value).matched),
          expected,
          where,
        );
        if (group === 2) expect.ne(explainMatch(matcher, value).explanation, "", where);
      }
    }
    expect.ne(t.describeMatcher(matcher), t.describeMatcher(matcher, true));
    expect.eq(t.describeMatcher(not(matcher)), t.describeMatcher(matcher, true));
  });
}
