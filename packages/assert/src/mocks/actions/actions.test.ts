import { readFileSync } from "node:fs";
import {
  allOf,
  assignArg,
  doAll,
  doDefault,
  elementsAre,
  eq,
  expect,
  expectCall,
  hasSubstr,
  ignoreResult,
  invokeArgument,
  mockFunction,
  niceMockFunction,
  not,
  onCall,
  rejects,
  resolves,
  returns,
  returnsArg,
  returnsNew,
  returnsRoundRobin,
  same,
  saveArg,
  setArrayArgument,
  spy,
  test,
  throws,
  throwsErrno,
  withArgs,
  withoutArgs,
} from "@ttest/core";
import { failuresOf } from "../test-support.ts";

test("Actions", "ReturnValues", async () => {
  const next = mockFunction<(a: unknown, b: unknown) => unknown>();
  expectCall(next)
    .willOnce(returnsArg(1))
    .willOnce(withArgs([1, 0, 1], (...picked) => picked))
    .willOnce(withoutArgs((...none: unknown[]) => none))
    .willOnce(ignoreResult(returns(1)))
    .willOnce(resolves(2))
    .willOnce(rejects(new Error("late")))
    .willOnce(throws("now"))
    .willRepeatedly(returnsNew(Set, [1]));
  const call = () => next("a", "b");
  expect.eq([call(), call(), call(), call()], ["b", ["b", "a", "b"], [], undefined]);
  await expect.resolves(call() as Promise<number>, 2);
  await expect.rejects(call() as Promise<never>, "late");
  expect.throws(call, same("now"));
  expect.that(call(), allOf(eq(new Set([1])), not(same(call()))));
});

test("Actions", "GetTheThisOfTheCall", () => {
  const holder = { self: mockFunction<() => unknown>() };
  expectCall(holder.self).willOnce(
    doAll(returns(), function (this: unknown) {
      return this;
    }),
  );
  expect.same(holder.self(), holder);
});

test("Actions", "DoDefaultFallsOneLevelAtATime", () => {
  const real = { double: (n: number) => n * 2 };
  const double = spy(real, "double");
  const other = niceMockFunction();
  onCall(other).willByDefault(returns("other"));
  onCall(double, 1).willByDefault(returns(-1));
  onCall(double, 2).willByDefault(doDefault());
  expectCall(double).willRepeatedly(doAll(() => other(), doDefault()));
  expect.eq(
    [1, 2, 3].map((n) => real.double(n)),
    [-1, 4, 6],
  );
  expect.throws(doDefault(), "only a mock can run");
});

test("Actions", "ThrowsErrnoIsLikeNodesOwn", async () => {
  const path = "/no/such/folder/file";
  const fieldsOf = (action: () => unknown) => {
    try {
      return action();
    } catch (error) {
      return { ...(error as Error), message: (error as Error).message };
    }
  };
  expect.eq(
    fieldsOf(throwsErrno("ENOENT", { syscall: "open", path })),
    fieldsOf(() => readFileSync(path)),
  );
  expect.throws(() => throwsErrno("ENOENTT"), 'Did you mean "ENOENT"?');

  const files = { async read() {} };
  expectCall(spy(files, "read")).willOnce(throwsErrno("EACCES"));
  await expect.rejects(files.read(), "EACCES: permission denied");
});

test("Actions", "FailTheTestOnAnArgumentOfTheWrongKind", () => {
  const use = mockFunction<(value: unknown) => unknown>();
  expectCall(use)
    .willOnce(invokeArgument(0))
    .willOnce(assignArg(0, {}))
    .willOnce(setArrayArgument(0, [1, 2]));
  const swallow = (value: unknown) => expect.throws(() => use(value), TypeError);
  expect.that(
    failuresOf(() => [5, null, new Uint8Array(1)].forEach(swallow)),
    elementsAre(hasSubstr("a function, but it is 5"), hasSubstr("an object, but it is null"), hasSubstr("at least 2")),
  );
});

test("Actions", "RefuseBadArguments", () => {
  expect.throws(() => returnsArg(-1), "a position");
  expect.throws(() => returnsRoundRobin([]), "at least one value");
  expect.throws(() => doAll(returns(1), 2 as never), "takes an action");
  expect.throws(() => saveArg(0, {} as never), "capture()");
});

test("ReturnsRoundRobin", "TakesItsValuesOneByOneToo", () => {
  const next = returnsRoundRobin("ab", "cd");
  expect.eq([next(), next(), next()], ["ab", "cd", "ab"]);
});
