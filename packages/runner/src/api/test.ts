import { nearest } from "@ttest/events";
import { type Fixture, ParamFixture, TypedFixture } from "./fixture.ts";
import { checkFixtureClass, checkName, refuseGenerator, suiteNameOf } from "./fixture-checks.ts";
import { type InstanceOptions, nameInstances } from "./instances.ts";
import { currentRegistration, type TestDeclaration } from "./registration.ts";

export interface TestOptions {
  /** Milliseconds for the test with its `setUp` and `tearDown`, in place of `--timeout`; 0 for none. */
  readonly timeout?: number;
  /** How often to run the test again after a failure, in place of `--retries`. */
  readonly retries?: number;
  /** The same as `DISABLED_` before its name. */
  readonly disabled?: boolean;
}

/**
 * Declares the test `Suite.Name`. The suite is a name, or a fixture whose new instance the body receives.
 *
 * @example
 * test("Factorial", "HandlesZero", () => expect.eq(factorial(0), 1));
 * test(QueueTest, "StartsEmpty", { timeout: 500 }, ({ queue }) => expect.eq(queue.size, 0));
 */
export function test(suite: string, name: string, body: () => unknown): void;
export function test(suite: string, name: string, options: TestOptions, body: () => unknown): void;
export function test<F extends Fixture>(fixture: new () => F, name: string, body: (fixture: F) => unknown): void;
export function test<F extends Fixture>(
  fixture: new () => F,
  name: string,
  options: TestOptions,
  body: (fixture: F) => unknown,
): void;
export function test(suite: unknown, name: unknown, third: unknown, fourth?: unknown): void {
  const registration = currentRegistration("test");
  const declaration = declare(name, third, fourth, registration.lineOfCaller(test, suite, name));
  if (typeof suite === "string") {
    if (declaration.body.length > 0) {
      throw new TypeError(
        `The body of ${suite}.${declaration.name} takes an argument, but only a fixture's test is given one. There is no done callback: make the body async.`,
      );
    }
    registration.entries.push({ kind: "test", suite: checkName(suite, SUITE_NAME), fixture: undefined, declaration });
    return;
  }
  checkFixtureClass(suite);
  if (declaration.body.length > 1) {
    throw new TypeError(
      `The body of ${suite.name}.${declaration.name} takes several arguments, but is given only the fixture. There is no done callback: make the body async.`,
    );
  }
  if (suite.prototype instanceof ParamFixture || suite.prototype instanceof TypedFixture) {
    registration.addTemplateTest(suite, declaration);
  } else registration.entries.push({ kind: "test", suite: suiteNameOf(suite), fixture: suite, declaration });
}

export interface EachTest<Value> {
  (suite: string, name: string, body: (value: Value) => unknown): void;
  (suite: string, name: string, options: TestOptions, body: (value: Value) => unknown): void;
}

interface Each {
  /**
   * Declares a test for each row, named `Suite.Name/0`, `Suite.Name/1` and so on.
   *
   * @example
   * test.each([[1, 2], [2, 4]])("Double", "Works", ([n, twice]) => expect.eq(n * 2, twice));
   */
  // The empty tuple makes TypeScript infer each row as a tuple.
  <Row extends [] | readonly unknown[]>(rows: Iterable<Row>, options?: InstanceOptions<Row>): EachTest<Row>;
  /**
   * Declares a test for each value, named `Suite.Name/0`, `Suite.Name/1` and so on.
   *
   * @example
   * test.each([2, 3, 5])("Prime", "IsFound", (n) => expect.true(isPrime(n)));
   */
  <Value>(values: Iterable<Value>, options?: InstanceOptions<Value>): EachTest<Value>;
}

test.each = testEach as Each;

function testEach<Value>(values: Iterable<Value>, options?: InstanceOptions<Value>): EachTest<Value> {
  const instances = nameInstances(values, options, "test.each");
  return function each(suite: string, name: unknown, third: unknown, fourth?: unknown): void {
    const registration = currentRegistration("test.each");
    const declaration = declare(name, third, fourth, registration.lineOfCaller(each, suite, name));
    if (declaration.body.length > 1) {
      throw new TypeError(
        `The body of ${suite}.${declaration.name} takes several arguments, but is given each value whole. Take a tuple apart: ([a, b]) => ...`,
      );
    }
    registration.entries.push({
      kind: "test",
      suite: checkName(suite, SUITE_NAME),
      fixture: undefined,
      declaration,
      instances,
    });
  };
}

const SUITE_NAME = "A suite's name";
const NO_OPTIONS: TestOptions = {};

function declare(name: unknown, third: unknown, fourth: unknown, line: number): TestDeclaration {
  const body = fourth ?? third;
  if (typeof body !== "function" || (fourth !== undefined && typeof third !== "object")) {
    throw new TypeError(
      'A test is written test("Suite", "Name", body), or test("Suite", "Name", { timeout: 500 }, body) with options.',
    );
  }
  refuseGenerator(body, "a test's body");
  const options = fourth === undefined ? NO_OPTIONS : checkOptions(third as TestOptions);
  return { name: checkName(name, "A test's name"), line, options, body: body as TestDeclaration["body"] };
}

const OPTION_RULES: Record<string, [description: string, accepts: (value: unknown) => boolean]> = {
  timeout: ["a number of milliseconds, or 0 for none", (value) => typeof value === "number" && value >= 0],
  retries: ["a whole number from 0", (value) => Number.isInteger(value) && (value as number) >= 0],
  disabled: ["true or false", (value) => typeof value === "boolean"],
};

function checkOptions(options: TestOptions): TestOptions {
  for (const [key, value] of Object.entries(options)) {
    const rule = Object.hasOwn(OPTION_RULES, key) ? OPTION_RULES[key] : undefined;
    if (!rule) {
      const known = Object.keys(OPTION_RULES);
      const [meant] = nearest(key, known);
      const advice = meant ? `Did you mean ${meant}?` : `The options are ${known.join(", ")}.`;
      throw new TypeError(`A test has no option ${key}. ${advice}`);
    }
    if (value !== undefined && !rule[1](value)) throw new TypeError(`The option ${key} must be ${rule[0]}.`);
  }
  return options;
}
