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

const misuses = {
  "isEmpty()": () => not(t.isEmpty),
  "hasSubstr() takes a string, but was given 5": () => t.hasSubstr(5),
  "lt() takes a number": () => t.lt(undefined),
  "a largest error of 0 or more": () => t.near(1),
  "instanceOf() takes a class": () => t.instanceOf(() => {}),
  "one of bigint": () => t.ofType("array"),
  "isSubsetOf() takes an array": () => t.isSubsetOf(1, 2),
  "hasFields() takes an object": () => t.hasFields(new Map([["a", 1]])),
  "args() takes an array of positions": () => t.args([-1], t._),
  "defineMatcher() takes": () => defineMatcher({ match: () => true }),
  "pointwise() takes a function": () => t.pointwise(t.eq(1), [1]),
};

for (const [message, misuse] of Object.entries(misuses)) {
  test("Misuse", message, () => expect.throws(misuse, message));
}
