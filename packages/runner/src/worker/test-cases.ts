import { printToString, reportFailure } from "@ttest/assert";
import { type FixtureClass, TypedFixture } from "../api/fixture.ts";
import { suiteNameOf } from "../api/fixture-checks.ts";
import {
  allowedUninstantiated,
  type Instantiation,
  type Registration,
  type TestDeclaration,
} from "../api/registration.ts";

export interface TestCase {
  readonly name: string;
  readonly fullName: string;
  /** Its position among all the file's tests, in written order. */
  readonly ordinal: number;
  readonly line: number;
  readonly declaration: TestDeclaration;
  /** The value or the type that it runs for. */
  readonly argument: unknown;
  readonly valueParam: string | undefined;
  readonly disabled: boolean;
}

export interface Suite {
  readonly name: string;
  readonly fixture: FixtureClass | undefined;
  readonly typeParam: string | undefined;
  readonly tests: readonly TestCase[];
}

/** A mistake in what a file declares, found once all of it is known. */
export class DeclarationError extends Error {
  constructor(
    message: string,
    readonly line: number,
  ) {
    super(message);
  }
}

/**
 * Turns a file's declarations into suites of tests, in GoogleTest's order: each suite where it first appears, those
 * with value parameters after the others, and death test suites before all.
 */
export function expandSuites(registration: Registration): Suite[] {
  const builder = new SuiteBuilder();
  const instantiations = new Map([...registration.templates.keys()].map((fixture) => [fixture, [] as Instantiation[]]));
  for (const entry of registration.entries) {
    if (entry.kind !== "test") instantiations.get(entry.fixture)?.push(entry);
    if (entry.kind === "types") addTypedSuites(builder, entry, registration.templateTestsOf(entry.fixture));
    else if (entry.kind === "test") {
      const suite = { name: entry.suite, fixture: entry.fixture, typeParam: undefined };
      if (!entry.instances) builder.add(suite, entry.declaration);
      for (const instance of entry.instances ?? []) builder.add(suite, entry.declaration, instance);
      if (entry.instances?.length === 0) {
        const { name, line } = entry.declaration;
        addVerification(builder, "Parameterized", `${entry.suite}.${name}`, line, "was given no values by test.each");
      }
    }
  }
  for (const [fixture, line] of registration.templates) {
    const own = instantiations.get(fixture) ?? [];
    const tests = registration.templateTestsOf(fixture);
    if (!isTyped(fixture)) addParameterizedSuites(builder, own, tests);
    verifyInstantiated(builder, fixture, own, tests.length > 0, line);
  }
  const suites = [...builder.suites.values()];
  return [...suites.filter(isDeathSuite), ...suites.filter((suite) => !isDeathSuite(suite))];
}

export function isDeathSuite(suite: Suite): boolean {
  return /DeathTest($|\/)/.test(suite.name);
}

class SuiteBuilder {
  readonly suites = new Map<string, Suite & { tests: TestCase[] }>();
  readonly #lines = new Map<string, number>();

  add(
    header: Omit<Suite, "tests">,
    declaration: TestDeclaration,
    instance?: { name?: string; value: unknown },
    line = declaration.line,
  ): void {
    const suite = this.suites.get(header.name) ?? { ...header, tests: [] };
    this.suites.set(header.name, suite);
    if (suite.fixture !== header.fixture) {
      const [first, second] = [suite, header].map(({ fixture }) => (fixture ? `the class ${fixture.name}` : "none"));
      throw new DeclarationError(
        `The suite ${suite.name} has two fixtures: ${first} at line ${suite.tests[0]?.line}, and ${second} here. All tests of a suite share one; give the other suite another name.`,
        line,
      );
    }
    const name = instance?.name === undefined ? declaration.name : `${declaration.name}/${instance.name}`;
    const fullName = `${suite.name}.${name}`;
    const earlier = this.#lines.get(fullName);
    if (earlier !== undefined) {
      const where = earlier === line ? "twice here" : `here and at line ${earlier}`;
      throw new DeclarationError(`${fullName} is declared ${where}. Give each test a name of its own.`, line);
    }
    suite.tests.push({
      name,
      fullName,
      ordinal: this.#lines.size,
      line,
      declaration,
      argument: instance?.value,
      valueParam: instance?.name === undefined ? undefined : oneLine(printToString(instance.value)),
      disabled: declaration.options.disabled === true || DISABLED.test(name) || DISABLED.test(suite.name),
    });
    this.#lines.set(fullName, line);
  }
}

const DISABLED = /(^|\/)DISABLED_/;

function addTypedSuites(
  builder: SuiteBuilder,
  { prefix, fixture, instances, line }: Instantiation,
  tests: readonly TestDeclaration[],
): void {
  for (const { name, value } of instances) {
    const typeParam = typeof value === "function" && value.name ? value.name : oneLine(printToString(value));
    const suite = { name: `${prefixed(prefix, fixture)}/${name}`, fixture, typeParam };
    for (const declaration of tests) builder.add(suite, declaration, { value }, declaration.line || line);
  }
}

function addParameterizedSuites(
  builder: SuiteBuilder,
  own: readonly Instantiation[],
  tests: readonly TestDeclaration[],
): void {
  for (const declaration of tests) {
    for (const { prefix, fixture, instances, line } of own) {
      const suite = { name: prefixed(prefix, fixture), fixture, typeParam: undefined };
      for (const instance of instances) builder.add(suite, declaration, instance, declaration.line || line);
    }
  }
}

function verifyInstantiated(
  builder: SuiteBuilder,
  fixture: FixtureClass,
  own: readonly Instantiation[],
  hasTests: boolean,
  line: number,
): void {
  if (allowedUninstantiated.has(fixture) || (hasTests && own.some(({ instances }) => instances.length > 0))) return;
  const [kind, caller] = isTyped(fixture)
    ? ["TypeParameterized", "instantiateTyped"]
    : ["Parameterized", "instantiate"];
  const problem = hasTests
    ? `has tests but no instances, so none of them runs. Pass it to ${caller} with at least one value`
    : `is instantiated but has no tests. Declare one with test(${fixture.name}, "Name", body)`;
  addVerification(
    builder,
    kind,
    suiteNameOf(fixture),
    line,
    `${problem}, or call allowUninstantiated(${fixture.name})`,
  );
}

/** Adds a failing test, under the name that GoogleTest gives it. */
function addVerification(builder: SuiteBuilder, kind: string, subject: string, line: number, problem: string): void {
  builder.add(
    { name: "GoogleTestVerification", fixture: undefined, typeParam: undefined },
    {
      name: `Uninstantiated${kind}TestSuite<${subject}>`,
      line,
      options: {},
      body: () => reportFailure(`${subject} ${problem}.`),
    },
  );
}

function isTyped(fixture: FixtureClass): boolean {
  return fixture.prototype instanceof TypedFixture;
}

function prefixed(prefix: string, fixture: FixtureClass): string {
  return prefix === "" ? suiteNameOf(fixture) : `${prefix}/${suiteNameOf(fixture)}`;
}

function oneLine(text: string): string {
  return text.replace(/\n\s*/g, " ");
}
