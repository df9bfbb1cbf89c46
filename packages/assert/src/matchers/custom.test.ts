import * as t from "@ttest/core";
import {
  defineMatcher,
  describeMatcher,
  expect,
  explainMatch,
  failure,
  matches,
  not,
  success,
  test,
  truly,
} from "@ttest/core";

test("DefineMatcher", "TakesDescriptionsAsStringsOrFunctions", () => {
  const plain = defineMatcher({ describe: "is even", match: () => true });
  const lazy = defineMatcher({ describe: () => "is even", describeNegation: () => "is odd", match: () => true });
  expect.eq([describeMatcher(plain), describeMatcher(plain, true)], ["is even", "not (is even)"]);
  expect.eq([describeMatcher(lazy), describeMatcher(lazy, true)], ["is even", "is odd"]);
});

test("DefineMatcher", "ExplainsByCallbackAndByNote", () => {
  const isEven = defineMatcher({
    describe: "is even",
    match(value, explain) {
      explain(`whose half is ${value / 2}`);
      return value % 2 === 0 ? success("a whole number") : failure("a fraction");
    },
  });
  expect.eq(explainMatch(isEven, 2), { matched: true, explanation: "whose half is 1, a whole number" });
  expect.eq(explainMatch(isEven, 1), { matched: false, explanation: "whose half is 0.5, a fraction" });
  expect.eq([1, 2].filter(matches(isEven)), [2]);
});

test("DefineMatcher", "RefusesAMatchThatForgetsToReturn", () => {
  const forgetful = defineMatcher({ describe: "is even", match() {} });
  expect.throws(() => matches(not(forgetful))(1), '"is even" returned undefined');
});

test("CustomCode", "MayNotReturnAPromise", () => {
  const rejecting = () => Promise.reject(new Error("late"));
  const faulty = [
    truly(rejecting),
    defineMatcher({ describe: "is saved", match: rejecting }),
    t.resultOf(rejecting, 1),
  ];
  for (const matcher of faulty) {
    expect.throws(() => matches(matcher)(1), "returned a promise");
    expect.throws(() => matches(not(truly(matches({ a: matcher }))))({ a: 1 }), "returned a promise");
  }
});

test("CustomCode", "ThatThrowsIsExplained", () => {
  expect.that(
    explainMatch(
      truly((value) => value.length),
      null,
    ).explanation,
    t.containsRegex(/predicate threw.*TypeError/),
  );
});

test("CustomCode", "CannotSwallowAFatalFailure", () => {
  const fatal = () => t.assert.eq(1, 2);
  for (const matcher of [t.throwsError(), truly(fatal), t.resultOf(fatal, t._)]) {
    let wentOn = false;
    const failures = t.captureFailures(() => {
      matches(matcher)(fatal);
      wentOn = true;
    });
    expect.that(failures, t.elementsAre(t.field("fatal", true)));
    expect.false(wentOn);
  }
});

test("DefineMatcher", "GivesDescribeTheNegationIfItAsks", () => {
  const isEven = defineMatcher({ describe: (negated) => (negated ? "is odd" : "is even"), match: () => true });
  expect.eq([describeMatcher(isEven), describeMatcher(isEven, true)], ["is even", "is odd"]);
});

test("ExplainMatch", "CountsAsItsVerdictNotAsATruthyObject", () => {
  const hasOne = (value) => explainMatch(t.sizeIs(1), value);
  for (const matcher of [truly(hasOne), defineMatcher({ describe: "has one element", match: hasOne })]) {
    expect.that([1], matcher);
    expect.eq(explainMatch(matcher, []), { matched: false, explanation: "whose size is 0" });
  }
  expect.nonfatalFailure(() => expect.true(hasOne([])), "false (whose size is 0)");
  expect.nonfatalFailure(() => expect.pred(hasOne, []), "false (whose size is 0)");
});

test("SideEffects", "AreNotRepeatedForAMessage", () => {
  let calls = 0;
  const throwsAtFirst = () => {
    if (++calls === 1) throw new Error("first");
  };
  const isRange = t.throwsError(RangeError);
  const run = t.mockFunction();
  t.expectCall(run, isRange).times(t.anyNumber());
  const failing = [
    () => expect.that(throwsAtFirst, isRange),
    () => expect.that([{ throwsAtFirst }], t.elementsAre(t.hasFields({ throwsAtFirst: isRange }))),
    () => expect.true(explainMatch(t.elementsAre(isRange), [throwsAtFirst])),
    () => run(throwsAtFirst),
  ];
  for (const check of failing) {
    calls = 0;
    expect.nonfatalFailure(check, "throws [Error: first]");
    expect.eq(calls, 1);
  }
  const stack = [1, 2];
  expect.nonfatalFailure(
    () =>
      expect.that(
        stack,
        t.resultOf((items) => items.pop(), 3),
      ),
    "whose result is 2",
  );
  expect.eq(stack, [1]);
});

test("ExpectedError", "GivesAStringMatcherTheMessage", () => {
  const fails = () => {
    throw new Error("disk full");
  };
  expect.throws(fails, t.startsWith("disk"));
  expect.that(fails, t.throwsMessage(/full/));
  expect.nonfatalFailure(() => expect.throws(fails, t.endsWith("disk")), 'whose message is "disk full"');
  expect.nonfatalFailure(() => expect.throws(fails, not(t.endsWith("disk"))), 'field("message", ...)');
});

test("Contains", "IsNoTestForASubstring", () => {
  for (const matcher of [t.contains("ell"), not(t.contains("ell")), t.contains("ell").times(0)]) {
    expect.nonfatalFailure(() => expect.that("hello", matcher), "use hasSubstr()");
  }
  expect.that("hello", t.contains("l").times(2));
  expect.that(["ell"], t.contains("ell"));
});

test("Contains", "CountsByCardinalityToo", () => {
  expect.eq([[], [1], [1, 1]].map(matches(t.contains(1).times(t.atLeast(1)))), [false, true, true]);
});

const misuses = {
  "isEmpty()": () => not(t.isEmpty),
  "hasSubstr() takes a string, but was given 5": () => t.hasSubstr(5),
  "lt() takes a number": () => t.lt(undefined),
  "a largest error of 0 or more": () => t.near(1),
  "instanceOf() takes a class": () => t.instanceOf(() => {}),
  "one of bigint": () => t.ofType("array"),
  "isSubsetOf() takes an array": () => t.isSubsetOf(1),
  "write isSupersetOf([a, b])": () => t.isSupersetOf("a", "b"),
  "write elementsAreArray([a, b])": () => t.elementsAreArray("a", "b"),
  "conditional() takes a boolean first": () => t.conditional(() => false, 1, 2),
  "unorderedPointwise() takes a function from one value": () => t.unorderedPointwise((a, b) => a === b, [1]),
  "describeMatcher() takes a boolean": () => describeMatcher(1, { negated: false }),
  "but was given a matcher (is at most 1)": () => t.distanceFrom(1, t.le(1), Math.abs),
  "hasFields() takes an object": () => t.hasFields(new Map([["a", 1]])),
  "args() takes an array of positions": () => t.args([-1], t._),
  "defineMatcher() takes": () => defineMatcher({ match: () => true }),
  "pointwise() takes a function": () => t.pointwise(t.eq(1), [1]),
};

for (const [message, misuse] of Object.entries(misuses)) {
  test("Misuse", message, () => expect.throws(misuse, message));
}
