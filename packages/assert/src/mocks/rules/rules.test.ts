import {
  _,
  allOf,
  allowLeak,
  between,
  callsOf,
  capture,
  defineCardinality,
  doDefault,
  each,
  elementsAre,
  endsWith,
  expect,
  expectCall,
  Fixture,
  forbidCall,
  gt,
  hasSubstr,
  ignoringCalls,
  inSequence,
  lt,
  mock,
  mockFunction,
  niceMock,
  onCall,
  resultOf,
  returns,
  returnsRoundRobin,
  Sequence,
  sizeIs,
  startsWith,
  strictMock,
  test,
  throws,
  truly,
  verifyAndClear,
  verifyAndClearExpectations,
} from "@ttest/core";
import { failuresOf, type Turtle } from "../test-support.ts";

class RulesTest extends Fixture {
  turtle = mock<Turtle>();
}

test(RulesTest, "TreatsAnOmittedArgumentAsUndefined", ({ turtle }) => {
  expectCall(turtle.say, "a").times(2);
  expectCall(turtle.say, "b", _);
  turtle.say("a");
  turtle.say("a", undefined);
  turtle.say("b");
  expect.that(
    failuresOf(() => turtle.say("a", 3)),
    elementsAre(hasSubstr("there are matchers for only 1")),
  );
});

test(RulesTest, "FailsClausesThatAreOutOfOrderOrRepeated", ({ turtle }) => {
  allowLeak(turtle);
  const first = expectCall(turtle.penDown);
  expect.that(
    failuresOf(() => {
      expectCall(turtle.getX).willOnce(returns(1)).times(1);
      expectCall(turtle.getX).times(1).times(2);
      expectCall(turtle.getX).with(_).with(_);
      expectCall(turtle.getX).after(first).inSequence(new Sequence());
      expectCall(turtle.getX).willRepeatedly(returns(1)).willOnce(returns(1));
      expectCall(turtle.getX).retiresOnSaturation().retiresOnSaturation();
      expectCall(turtle.getX).after(first).after(first).willOnce(returns(1)).willOnce(returns(2));
    }),
    elementsAre(
      startsWith(".times() cannot come after .willOnce()"),
      startsWith(".times() cannot appear more than once"),
      hasSubstr("allOf()"),
      startsWith(".inSequence() cannot come after .after()"),
      startsWith(".willOnce() cannot come after .willRepeatedly()"),
      startsWith(".retiresOnSaturation() cannot appear more than once"),
    ),
  );
});

test(RulesTest, "RefusesBadClauses", ({ turtle }) => {
  allowLeak(turtle);
  const expectation = expectCall(turtle.getX);
  for (const count of [-1, 1.5, Number.NaN, "2"])
    expect.throws(() => expectation.times(count as never), "whole number");
  expect.throws(() => between(3, 1), "lower bound first");
  expect.throws(() => expectation.willOnce(5 as never), "wrap it in returns()");
  expect.throws(() => expectation.willOnce(doDefault as never), "must be called");
  expect.throws(() => expectation.after(expectation), "other expectations");
  expect.throws(() => expectation.inSequence({} as never), "new Sequence()");
  expect.throws(() => defineCardinality({} as never), "isSatisfiedBy");
});

test(RulesTest, "OrdersAllThatIsSetInsideInSequence", async ({ turtle }) => {
  await inSequence(async () => {
    expectCall(turtle.penDown);
    await null;
    inSequence(() => expectCall(turtle.penUp));
  });
  expect.throws(() => inSequence(throws(new Error("left early"))));
  expectCall(turtle.getX);
  turtle.getX();
  expect.that(failuresOf(turtle.penUp), elementsAre(hasSubstr("too early")));
  turtle.penDown();
  turtle.penUp();
});

test(RulesTest, "FollowsAVeryLongSequence", ({ turtle }) => {
  const steps = Array.from({ length: 2000 }, (_step, index) => index);
  inSequence(() => {
    for (const x of steps) expectCall(turtle.goTo, x, 0);
  });
  const [early] = failuresOf(() => turtle.goTo(5, 0));
  expect.that(early, allOf(hasSubstr("too early"), endsWith("… and 1980 more")));
  for (const x of steps) turtle.goTo(x, 0);
});

test(RulesTest, "VerifiesEarlyAndSaysWhetherAllWasMet", ({ turtle }) => {
  onCall(turtle.getX).willByDefault(returns(7));
  expectCall(turtle.getX).willOnce(returns(1));
  expect.eq(failuresOf(() => expect.false(verifyAndClearExpectations(turtle))).length, 1);
  expect.eq(turtle.getX(), 7);

  expectCall(turtle.penUp).times(0);
  expect.eq(failuresOf(turtle.penUp).length, 1);
  expect.false(verifyAndClear(turtle));
  expect.true(verifyAndClear(turtle));
  expect.same(ignoringCalls(turtle.getX), undefined);
});

test(RulesTest, "LetsNoExpectationShadowABan", ({ turtle }) => {
  forbidCall(turtle.goTo, 0, _);
  forbidCall(turtle.goTo).with(truly(([x, y]) => x === y));
  verifyAndClear(turtle);
  expectCall(turtle.goTo).times(1);
  turtle.goTo(1, 2);
  const failures = failuresOf(() => {
    turtle.goTo(0, 2);
    ignoringCalls(() => turtle.goTo(3, 3));
  });
  expect.that(failures, allOf(sizeIs(2), each(startsWith("Forbidden call"))));
});

test("Rules", "IgnoresCallsUntilThePromiseSettles", async () => {
  const turtle = strictMock<Turtle>();
  onCall(turtle.getX).willByDefault(returns(3));
  expectCall(turtle.getX).willOnce(returns(4));
  const ignored = ignoringCalls(async () => {
    await null;
    turtle.penDown();
    return turtle.getX();
  });
  expect.eq(await ignored, 3);
  expect.eq(turtle.getX(), 4);
  expect.eq(callsOf(turtle.getX), [[]]);
});

test(RulesTest, "WaitsUntilSatisfied", async ({ turtle }) => {
  const expectation = expectCall(turtle.penDown).times(2);
  const waiting = Promise.all([expectation.satisfied(), expectation.satisfied()]);
  setImmediate(turtle.penDown);
  setTimeout(turtle.penDown, 1);
  await waiting;
  expect.eq(callsOf(turtle.penDown).length, 2);
  await expectation.satisfied();
  failuresOf(turtle.penDown);
  await expect.rejects(expectation.satisfied(), "too many calls");

  const cleared = expectCall(turtle.penUp).satisfied();
  failuresOf(() => verifyAndClear(turtle));
  await expect.rejects(cleared, "it has been cleared");
});

test(RulesTest, "CapturesOnlyTheCallsThatWereTaken", ({ turtle }) => {
  const [older, newer, byDefault] = [capture<number>(), capture<number>(gt(0)), capture<number>()];
  expect.throws(() => newer.value, "Nothing has been captured");
  onCall(turtle.goTo, byDefault, _).willByDefault(returns(true));
  expectCall(turtle.goTo, older, lt(10)).willRepeatedly(returns(true));
  expectCall(turtle.goTo, newer, 5).willOnce(returns(true));
  turtle.goTo(1, 4);
  turtle.goTo(-2, 5);
  turtle.goTo(3, 5);
  expect.eq(failuresOf(() => [turtle.goTo(4, 5), turtle.goTo(5, 99)]).length, 2);
  expect.eq([older.values, newer.values, byDefault.values], [[1, -2], [3], [4, 5]]);
});

test("Rules", "CapturesInsideAValueWhileAMatcherCallsAnotherMock", () => {
  const send = mockFunction<(letter: { id: number }, by: Turtle) => void>();
  const turtle = niceMock<Turtle>();
  const id = capture<number>();
  onCall(turtle.getX).willByDefault(returnsRoundRobin([0, 1]));
  expectCall(send).times(1);
  expectCall(
    send,
    { id },
    resultOf((by) => by.getX(), 1),
  );
  send({ id: 1 }, turtle);
  send({ id: 2 }, turtle);
  expect.eq(id.values, [2]);
});

test("ForbidCall", "HoldsWhateverFollowsTheMatchedArguments", () => {
  const turtle = niceMock<Turtle>();
  forbidCall(turtle.say, "no");
  turtle.say("yes", 3);
  expect.nonfatalFailure(() => turtle.say("no", 3), "Forbidden call");
});

test("With", "RefusesABareFunction", () => {
  const turtle = niceMock<Turtle>();
  expect.throws(() => forbidCall(turtle.goTo).with(([x, y]) => x < y), "such as truly(");
});

test("AllowLeak", "RefusesOneMethodOfAMock", () => {
  const turtle = niceMock<Turtle>();
  expect.throws(() => allowLeak(turtle.goTo), "acts on a whole mock, but was given its method turtle.goTo");
});
