import type { ExpectedError } from "../core/error-matching.ts";
import type { Message } from "../core/message.ts";
import type { Class } from "../core/values.ts";
import type { Expected, Matcher } from "../matchers/matcher.ts";
import type { ComparableTo, Ordered } from "../matchers/ordering.ts";
import type { AsyncIf } from "./capture.ts";
import type { ExitStatus, ExpectedStderr } from "./death.ts";
import type { EventuallyOptions } from "./eventually.ts";
import type { AssertionResult } from "./result.ts";

/** Accepts two values when either could be the other, as `===` does. */
interface Equality {
  <T>(actual: T, expected: NoInfer<Expected<T>> | null | undefined, message?: Message): void;
  <const T>(actual: NoInfer<T>, expected: T, message?: Message): void;
}

interface Identity {
  <T>(actual: T, expected: NoInfer<T> | null | undefined, message?: Message): void;
  <const T>(actual: NoInfer<T>, expected: T, message?: Message): void;
}

type Maybe<T> = T | null | undefined;

type Ordering = <T extends Ordered>(actual: Maybe<T>, bound: NoInfer<ComparableTo<T>>, message?: Message) => void;

type ErrorOf<Expectation> = Expectation extends { readonly prototype: infer Instance } ? Instance : unknown;

type PromiseSource<T> = PromiseLike<T> | (() => PromiseLike<T>);

/** The members of `expect` and `assert`. `OnFailure` is what one that returns a value returns when it fails. */
interface Assertions<OnFailure> {
  /**
   * The value is truthy, or a `success()`. A promise, function or matcher fails.
   * @example expect.true(queue.isEmpty());
   */
  true(value: unknown, message?: Message): void;
  /**
   * The value is falsy, or a `failure(note)`.
   * @example expect.false(user.isAdmin);
   */
  false(value: unknown, message?: Message): void;
  /**
   * The value is null or undefined.
   * @example expect.null(cache.get("gone"));
   */
  null(value: unknown, message?: Message): void;
  /**
   * The value is neither null nor undefined.
   * @example expect.notNull(cache.get("kept"));
   */
  notNull(value: unknown, message?: Message): void;
  /**
   * The value is an instance of the class, or of a subclass.
   * @example expect.instanceOf(shape, Circle);
   */
  instanceOf(value: unknown, type: Class, message?: Message): void;

  /**
   * The values are deeply equal. A matcher may stand anywhere inside `expected`.
   * @example expect.eq(user, { id: gt(0), name: "Ada" });
   */
  readonly eq: Equality;
  /**
   * The values are not deeply equal.
   * @example expect.ne(nextId(), nextId());
   */
  readonly ne: Equality;
  /**
   * The values are one and the same, by `Object.is`.
   * @example expect.same(pool.get(), connection);
   */
  readonly same: Identity;
  /**
   * A number, bigint, string or Date is less than the bound.
   * @example expect.lt(attempts, 3);
   */
  readonly lt: Ordering;
  /**
   * A number, bigint, string or Date is at most the bound.
   * @example expect.le(cache.size, 100);
   */
  readonly le: Ordering;
  /**
   * A number, bigint, string or Date is greater than the bound.
   * @example expect.gt(updatedAt, createdAt);
   */
  readonly gt: Ordering;
  /**
   * A number, bigint, string or Date is at least the bound.
   * @example expect.ge(balance, 0n);
   */
  readonly ge: Ordering;
  /**
   * The strings are equal, ignoring case.
   * @example expect.strCaseEq(header, "content-type");
   */
  strCaseEq(actual: Maybe<string>, expected: string, message?: Message): void;
  /**
   * The strings differ by more than case.
   * @example expect.strCaseNe(name, "admin");
   */
  strCaseNe(actual: Maybe<string>, unwanted: string, message?: Message): void;

  /**
   * The numbers are within 4 units in the last place of a 32-bit float.
   * @example expect.floatEq(samples[0], 0.1);
   */
  floatEq(actual: Maybe<number>, expected: number, message?: Message): void;
  /**
   * The numbers are within 4 units in the last place of a 64-bit float.
   * @example expect.doubleEq(0.1 + 0.2, 0.3);
   */
  doubleEq(actual: Maybe<number>, expected: number, message?: Message): void;
  /**
   * The numbers differ by `absError` at most.
   * @example expect.near(estimatePi(), Math.PI, 0.01);
   */
  near(actual: Maybe<number>, expected: number, absError: number, message?: Message): void;

  /**
   * The value satisfies the matcher. A plain value stands for `eq(value)`.
   * @example expect.that(names, contains(startsWith("A")));
   */
  that<T>(value: T, matcher: NoInfer<Expected<T>>, message?: Message): void;
  /**
   * The predicate holds for the arguments, which a failure shows.
   * @example expect.pred(areCoprime, width, height);
   */
  pred<Args extends unknown[]>(predicate: (...args: Args) => boolean | AssertionResult, ...args: Args): void;
  pred<Args extends unknown[]>(
    predicate: (...args: Args) => boolean | AssertionResult,
    ...args: NoInfer<[...Args, message: Message]>
  ): void;

  /**
   * The function throws at once. Returns what it threw.
   * @example expect.throws(() => parse("{"), SyntaxError);
   */
  throws<E extends ExpectedError>(fn: () => unknown, expected?: E, message?: Message): ErrorOf<E> | OnFailure;
  /**
   * The function, which is not async, does not throw. Returns its result.
   * @example expect.noThrow(() => parse("{}"));
   */
  noThrow<T>(fn: () => T, message?: Message): T | OnFailure;

  /**
   * The promise resolves, to a value that matches `expected` if that is given. Gives the value.
   * @example await expect.resolves(fetchUser(1), hasFields({ name: "Ada" }));
   */
  resolves<T>(promise: PromiseSource<T>, expected?: NoInfer<Expected<T>>, message?: Message): Promise<T | OnFailure>;
  /**
   * The promise, or the one that the function returns, rejects. Gives the reason.
   * @example await expect.rejects(fetchUser(-1), "not found");
   */
  rejects<E extends ExpectedError>(
    promise: PromiseSource<unknown>,
    expected?: E,
    message?: Message,
  ): Promise<ErrorOf<E> | OnFailure>;
  /**
   * Calls `probe` until its result matches, and gives that result. An exception counts as a mismatch.
   * @example await expect.eventually(() => queue.size, 0, { timeout: 500 });
   */
  eventually<T>(
    probe: () => T,
    matcher: NoInfer<Expected<Awaited<T>>>,
    options?: EventuallyOptions | Message,
    message?: Message,
  ): Promise<Awaited<T> | OnFailure>;

  /**
   * The statement ends its process, a child of this one, by a signal or with an exit code other than 0.
   * @example await expect.death(() => loadConfig("missing.json"), "no such file");
   */
  death(statement: () => unknown, stderr: ExpectedStderr, message?: Message): Promise<void>;
  /**
   * The statement ends its process, a child of this one, in the given way.
   * @example await expect.exit(() => main(["--help"]), exitedWithCode(0), "");
   */
  exit(statement: () => unknown, status: Matcher<ExitStatus>, stderr: ExpectedStderr, message?: Message): Promise<void>;

  /**
   * `fn` has exactly one failure, a fatal one whose message contains `substring`. That failure is not reported.
   * @example expect.fatalFailure(() => assertSorted([2, 1]), "out of order");
   */
  fatalFailure<Returned>(fn: () => Returned, substring: string, message?: Message): AsyncIf<Returned, void>;
  /**
   * `fn` has exactly one failure, a non-fatal one whose message contains `substring`. That failure is not reported.
   * @example expect.nonfatalFailure(() => expectSorted([2, 1]), "out of order");
   */
  nonfatalFailure<Returned>(fn: () => Returned, substring: string, message?: Message): AsyncIf<Returned, void>;
  /**
   * `fn` has no fatal failure. Its failures are reported; under `expect`, a fatal one ends only `fn`.
   * @example expect.noFatalFailure(() => assertSorted(list));
   */
  noFatalFailure<Returned>(fn: () => Returned, message?: Message): AsyncIf<Returned, void>;
}

/** The type of `expect`. */
export interface Expect extends Assertions<undefined> {}

/** The type of `assert`. */
export interface Assert extends Assertions<never> {
  /**
   * The value is truthy, or a `success()`. Narrows as an `if` would.
   * @example assert.true(result.kind === "ok");
   */
  true(value: unknown, message?: Message): asserts value;
  /**
   * The value is null or undefined.
   * @example assert.null(error);
   */
  null(value: unknown, message?: Message): asserts value is null | undefined;
  /**
   * The value is neither null nor undefined, and its type says so afterwards.
   * @example assert.notNull(user);
   */
  notNull<T>(value: T, message?: Message): asserts value is NonNullable<T>;
  /**
   * The value is an instance of the class, and has its type afterwards.
   * @example assert.instanceOf(shape, Circle);
   */
  instanceOf<T>(value: unknown, type: Class<T>, message?: Message): asserts value is T;
}
