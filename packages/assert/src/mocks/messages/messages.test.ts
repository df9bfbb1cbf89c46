import {
  _,
  allowLeak,
  anyNumber,
  elementsAre,
  endsWith,
  expect,
  expectCall,
  inSequence,
  mock,
  mockFunction,
  niceMock,
  resultOf,
  strictMock,
  test,
  verifyAndClear,
} from "@ttest/core";
import { failuresOf, type Turtle } from "../test-support.ts";

const lines = (...all: string[]) => [all.join("\n")];

test("MockMessages", "AnUnexpectedCallShowsWhatRuledOutEachExpectation", () => {
  const turtle = mock<Turtle>();
  allowLeak(turtle);
  expectCall(turtle.goTo, 1, _).retiresOnSaturation();
  turtle.goTo(1, 1);
  const down = expectCall(turtle.penDown);
  expectCall(turtle.goTo).after(down);
  expectCall(turtle.goTo, 2, _);
  expect.eq(
    failuresOf(() => turtle.goTo(1, 5)),
    lines(
      "Unexpected call: turtle.goTo(1, 5)",
      "Tried 3 expectations, newest first:",
      "  HERE: expectCall(turtle.goTo, 2, _)",
      "    argument #0 does not match",
      "      Expected: is equal to 2",
      "        Actual: 1",
      "  HERE: expectCall(turtle.goTo)",
      "    matches, but comes too early: it must wait for",
      "      HERE: expectCall(turtle.penDown)",
      "        Expected: to be called once",
      "          Actual: never called",
      "  HERE: expectCall(turtle.goTo, 1, _)",
      "    matches, but retired once it had been called once",
    ),
  );
});

test("MockMessages", "ACallThatComesTooLateNamesWhatRetiredItsExpectation", () => {
  const turtle = mock<Turtle>();
  inSequence(() => {
    expectCall(turtle.penDown).times(anyNumber());
    expectCall(turtle.penUp);
  });
  turtle.penUp();
  const reason = "too late: it retired when a call reached\n      HERE: expectCall(turtle.penUp)";
  expect.that(failuresOf(turtle.penDown), elementsAre(endsWith(reason)));
});

test("MockMessages", "AnExcessCallShowsTheEarlierOnesAndTheExpectationThatItHides", () => {
  const turtle = mock<Turtle>();
  expectCall(turtle.say).times(anyNumber());
  expectCall(turtle.say, _);
  turtle.say("a");
  expect.eq(
    failuresOf(() => turtle.say("b")),
    lines(
      'Too many calls: turtle.say("b")',
      "  HERE: expectCall(turtle.say, _)",
      "    Expected: to be called once",
      "      Actual: called twice",
      "Before it came:",
      '  turtle.say("a")',
      "An expectation goes on matching after its last call. Add .retiresOnSaturation() to leave this one to the older",
      "  HERE: expectCall(turtle.say)",
    ),
  );
});

test("MockMessages", "AnUnmetExpectationShowsWhatBecameOfEachCall", () => {
  const turtle = niceMock<Turtle>();
  const word = "a";
  turtle.say("a");
  expectCall(turtle.say, word).times(2);
  turtle.say("a");
  expectCall(turtle.say).times(2);
  turtle.say("a");
  turtle.say("b");
  expect.eq(
    failuresOf(() => verifyAndClear(turtle)),
    lines(
      "Unmet expectation: expectCall(turtle.say, word)",
      "Expected: to be called twice",
      "  Actual: called once",
      '   Where: argument #0 is equal to "a"',
      "turtle.say had 4 calls:",
      '  turtle.say("a")',
      "    matches, but came before the expectation was set: call expectCall() first",
      '  turtle.say("a")',
      "    counted",
      '  turtle.say("a")',
      "    matches, but the newest expectation wins: it went to",
      "      HERE: expectCall(turtle.say)",
      '  turtle.say("b")',
      "    argument #0 does not match",
      '      Expected: is equal to "a"',
      '        Actual: "b"',
    ),
  );
});

test("MockMessages", "AMethodThatWasNeverCalledShowsTheMocksOtherCalls", () => {
  const turtle = niceMock<Turtle>();
  expectCall(turtle.penDown);
  turtle.penUp();
  const ending = "turtle.penDown had no calls at all. The mock's latest calls:\n  turtle.penUp()";
  expect.that(
    failuresOf(() => verifyAndClear(turtle)),
    elementsAre(endsWith(ending)),
  );
});

test("MockMessages", "ShowAnArgumentAsItWasAtTheCall", () => {
  const flush = mockFunction<(batch: number[]) => void>();
  expectCall(flush, [1, 2]).times(2);
  const batch = [1, 2];
  flush(batch);
  batch.length = 0;
  expect.that(
    failuresOf(() => verifyAndClear(flush)),
    elementsAre(endsWith("flush([1, 2])\n    counted")),
  );
});

test("MockMessages", "ExplainingCountsNoCallsOfOtherMocks", () => {
  const turtle = mock<Turtle>();
  const follow = mockFunction<(leader: Turtle) => void>();
  allowLeak(follow);
  expectCall(turtle.getX).times(1);
  expectCall(
    follow,
    resultOf((leader) => leader.getX(), 5),
  );
  expect.eq(failuresOf(() => follow(turtle)).length, 1);
});

test("MockMessages", "AWrongCallInALoopIsReportedAHundredTimes", () => {
  const turtle = strictMock<Turtle>();
  const failures = failuresOf(() => {
    for (let step = 0; step < 5000; step++) turtle.penUp();
  });
  expect.eq(failures.length, 100);
  expect.that(failures.at(-1), endsWith("Further wrong calls of turtle.penUp are not shown."));
});
