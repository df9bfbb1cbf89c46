import { type Action, defineCardinality, defineMatcher, expect, expectCall, mockFunction, test } from "@ttest/core";

const isMultipleOf = (divisor: number) =>
  defineMatcher<number>({
    describe: `is a multiple of ${divisor}`,
    match(value, explain) {
      explain(`whose remainder is ${value % divisor}`);
      return value % divisor === 0;
    },
  });

function allocatesFrom(start: number): Action<[size: number], number> {
  let next = start;
  return (size) => {
    next += size;
    return next - size;
  };
}

const evenNumber = defineCardinality({
  describe: "called an even number of times",
  isSatisfiedBy: (count) => count % 2 === 0,
});

test("Extending", "AMatcherAnActionAndACardinality", () => {
  const allocate = mockFunction<(size: number) => number>();
  expectCall(allocate, isMultipleOf(8)).times(evenNumber).willRepeatedly(allocatesFrom(1000));

  expect.eq([allocate(8), allocate(16)], [1000, 1008]);
  expect.nonfatalFailure(() => allocate(12), "whose remainder is 4");
});
