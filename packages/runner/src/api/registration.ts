import type { Listener } from "@ttest/events";
import type { Environment } from "./environment.ts";
import type { FixtureClass } from "./fixture.ts";
import type { TestOptions } from "./test.ts";

export interface TestDeclaration {
  readonly name: string;
  readonly line: number;
  readonly options: TestOptions;
  /** Takes the fixture or, without one, the instance's value. */
  readonly body: (subject: never) => unknown;
}

/** A value or a type that a test or a suite is run for. */
export interface Instance {
  readonly name: string;
  readonly value: unknown;
}

export interface PlainEntry {
  readonly kind: "test";
  readonly suite: string;
  readonly fixture: FixtureClass | undefined;
  readonly declaration: TestDeclaration;
  /** Set by `test.each`. */
  readonly instances?: readonly Instance[];
}

export interface Instantiation {
  readonly kind: "values" | "types";
  readonly prefix: string;
  readonly fixture: FixtureClass;
  readonly instances: readonly Instance[];
  readonly line: number;
}

/**
 * The line of the test file that led to the running call of `callee`, or 0. The call's first two arguments, where they
 * are given, usually spare a look at the stack.
 */
export type LineFinder = (callee: (...args: never[]) => unknown, suite?: unknown, name?: unknown) => number;

/** What a test file, and the modules that it imports, declare while they load. */
export class Registration {
  readonly entries: (PlainEntry | Instantiation)[] = [];
  /** The parameterized and typed fixtures that were given a test or an instance, with the line of the first. */
  readonly templates = new Map<FixtureClass, number>();
  readonly environments: Environment[] = [];
  readonly listeners: Listener[] = [];
  readonly #ownTemplateTests: TemplateTests = new WeakMap();

  constructor(readonly lineOfCaller: LineFinder) {}

  noteTemplate(fixture: FixtureClass, line: number): void {
    if (!this.templates.has(fixture)) this.templates.set(fixture, line);
  }

  addTemplateTest(fixture: FixtureClass, declaration: TestDeclaration): void {
    const tests = declaration.line > 0 ? this.#ownTemplateTests : importedTemplateTests;
    const declarations = tests.get(fixture) ?? [];
    declarations.push(declaration);
    tests.set(fixture, declarations);
    this.noteTemplate(fixture, declaration.line);
  }

  templateTestsOf(fixture: FixtureClass): TestDeclaration[] {
    return [importedTemplateTests, this.#ownTemplateTests].flatMap((tests) => tests.get(fixture) ?? []);
  }
}

type TemplateTests = WeakMap<FixtureClass, TestDeclaration[]>;

/** Kept by class, not by file, since a module that outlives a file declares its tests only once. */
const importedTemplateTests: TemplateTests = new WeakMap();
export const allowedUninstantiated = new WeakSet<FixtureClass>();

let open: Registration | undefined;
let hasLoadedFile = false;

export function setRegistration(registration: Registration | undefined): void {
  open = registration;
  hasLoadedFile = true;
}

export function currentRegistration(caller: string): Registration {
  if (open) return open;
  throw new Error(
    hasLoadedFile
      ? `${caller}() was called after the file had loaded, so it would have no effect. Call it at the top level, after a top-level await if need be, and not in a test, a hook or a callback that runs later.`
      : `${caller}() works only in a file that ttest is loading as a test. Run it with "ttest run PATH".`,
  );
}
