import {
  allOf,
  captureFailures,
  contains,
  elementsAre,
  expect,
  explainMatch,
  field,
  hasSubstr,
  isEmpty,
  matches,
  not,
  sizeIs,
  test,
} from "@ttest/core";

function* oneTwo() {
  yield 1;
  yield 2;
}

test("Iterators", "AreReadOnceForAllMatchers", () => {
  const iterator = oneTwo();
  expect.that(iterator, allOf(sizeIs(2), contains(2), elementsAre(1, 2)));
  expect.that({ [Symbol.iterator]: () => iterator }, elementsAre(1, 2));
});

test("Iterators", "KeepTheirElementsForTheExplanation", () => {
  const failures = captureFailures(() => expect.that(oneTwo(), elementsAre(1, 3)));
  expect.that(failures, elementsAre(field("message", hasSubstr("element #1 is 2"))));
});

test("Iterators", "ThatThrowAreNeverTakenForEmpty", () => {
  const broken = oneTwo();
  const iterable = (function* () {
    yield* broken;
    throw new Error("disk");
  })();
  expect.false(matches(not(isEmpty()))(iterable));
  expect.that(explainMatch(isEmpty(), iterable), { matched: false, explanation: hasSubstr("disk") });
});

test("Iterators", "ThatNeverEndAreRefused", () => {
  const endless = { [Symbol.iterator]: () => ({ next: () => ({ value: 0, done: false }) }) };
  expect.eq(explainMatch(contains(1), endless).explanation, "which had not ended after 5000000 elements");
});

test("Collections", "AreReadAfreshAfterAChange", () => {
  const items = [1];
  const bag = { [Symbol.iterator]: () => items.values() };
  expect.that(bag, elementsAre(1));
  items.push(2);
  expect.that(bag, elementsAre(1, 2));
});
