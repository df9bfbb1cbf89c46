import {
  _,
  atLeast,
  between,
  captureFailures,
  type Expectation,
  eq,
  expectCall,
  ge,
  lt,
  type Matcher,
  mock,
  ne,
  niceMock,
  onCall,
  returns,
  Sequence,
  strictMock,
  verifyAndClear,
} from "@ttest/core";

type Comparison = "eq" | "ne" | "lt" | "ge";
type Arg = ["any"] | [Comparison, number];
type Method = "f" | "g";

/** One line of gmock-scenarios.jsonl. */
export interface Scenario {
  mode: "nice" | "naggy" | "strict";
  onCalls: { method: Method; arg: Arg; returns: number }[];
  expectations: {
    method: Method;
    arg: Arg;
    times: [min: number, max: number | null] | null;
    sequences: (0 | 1)[];
    after: number[];
    willOnce: number[];
    willRepeatedly: number | null;
    retires: boolean;
  }[];
  calls: { method: Method; arg: number; returns: number | null; failures: number }[];
  unsatisfied: number;
}

function matcherFor(arg: Arg): Matcher<number> {
  const comparisons: Record<Comparison, (bound: number) => Matcher<number>> = { eq, ne, lt, ge };
  return arg[0] === "any" ? _ : comparisons[arg[0]](arg[1]);
}

/** Plays a scenario, and gives its outcome in the form in which gMock's is recorded. */
export function play(scenario: Scenario): Pick<Scenario, "calls" | "unsatisfied"> {
  const make = { nice: niceMock, naggy: mock, strict: strictMock }[scenario.mode];
  const subject = make<Record<Method, (n: number) => number>>();
  for (const rule of scenario.onCalls) {
    onCall(subject[rule.method], matcherFor(rule.arg)).willByDefault(returns(rule.returns));
  }
  const sequences = [new Sequence(), new Sequence()] as const;
  const set: Expectation<[n: number], number>[] = [];
  for (const { method, arg, times, ...rule } of scenario.expectations) {
    const expectation = expectCall(subject[method], matcherFor(arg));
    if (times) expectation.times(times[1] === null ? atLeast(times[0]) : between(times[0], times[1]));
    for (const index of rule.sequences) expectation.inSequence(sequences[index]);
    for (const index of rule.after) expectation.after(set.slice(index, index + 1));
    for (const value of rule.willOnce) expectation.willOnce(returns(value));
    if (rule.willRepeatedly !== null) expectation.willRepeatedly(returns(rule.willRepeatedly));
    if (rule.retires) expectation.retiresOnSaturation();
    set.push(expectation);
  }
  const calls = scenario.calls.map(({ method, arg }) => {
    let result: number | undefined;
    const failures = captureFailures(() => {
      result = subject[method](arg);
    });
    return { method, arg, returns: result ?? null, failures: failures.length };
  });
  return { calls, unsatisfied: captureFailures(() => verifyAndClear(subject)).length };
}
