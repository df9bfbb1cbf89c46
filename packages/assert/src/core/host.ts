import type { TestPartResult } from "@ttest/events";

/** What failures, mocks and clean-ups belong to: a test, a suite or a file. */
export interface Scope {
  /** False once the scope has ended. It still takes reports, as failures that came late. */
  readonly isOpen: boolean;
  /** A file's scope is a "run", as is that of the whole run. */
  readonly level?: "test" | "suite" | "run";
  /** False or absent for a suite or a file, whose mocks serve one test after another. */
  readonly isTest?: boolean;
  report(part: TestPartResult): void;
  warn(message: string): void;
  /** Runs `cleanup` after `tearDown` and the user's own clean-ups, last in, first out. */
  onEnd(cleanup: () => void): void;
  /** Keeps the scope open until `work` settles, so that an assertion nobody awaited still counts. */
  waitFor(work: Promise<unknown>): void;
}

export type DeathOutcome =
  | { readonly kind: "died"; readonly code: number | null; readonly signal: string | null; readonly stderr: string }
  | { readonly kind: "returned"; readonly stderr: string }
  | { readonly kind: "threw"; readonly error: string; readonly stderr: string }
  /** The child process never got to the statement. */
  | { readonly kind: "unreached"; readonly reason: string; readonly stderr: string }
  /** This process is the child of a later death assertion, so this one is not judged. */
  | { readonly kind: "passedOver" };

export interface HostSettings {
  /** The folder that paths in failures are relative to. */
  readonly root: string;
  readonly stackTraceDepth: number;
  readonly printUtf8: boolean;
  readonly mockVerbose: "info" | "warning" | "error";
  readonly defaultMockBehavior: "nice" | "naggy" | "strict";
  /** Whether the expectations that a file's top-level code set are verified when the file ends. */
  readonly catchLeakedMocks: boolean;
}

/** How `spy` and `importWith` reach the module system. */
export interface ModuleSeams {
  /**
   * Makes every project module see `value` as the export `name` of `target`, and returns the undo. Returns
   * undefined when `target` is neither a module's namespace nor the exports object of a package or built-in.
   */
  replaceExport(target: object, name: string, value: unknown): (() => void) | undefined;
  /** `importer` is the absolute path that `specifier` and the keys of `replacements` are relative to. */
  importWith(specifier: string, importer: string, replacements: Readonly<Record<string, unknown>>): Promise<unknown>;
}

/** The runner that assertions and mocks report to: ttest's worker, or another one through `attach`. */
export interface Host {
  readonly settings: HostSettings;
  /** The scope of the running code; it follows awaits, timers and callbacks. */
  currentScope(): Scope;
  readonly modules?: ModuleSeams;
  runDeathTest?(statement: () => unknown): Promise<DeathOutcome>;
  /** Only on the host of another runner, which calls it after each test. */
  readonly endTest?: () => Promise<void>;
}

/** Shared by every copy of this module in the process: the command line and a configuration's imports have one each. */
const SLOT = Symbol.for("ttest.host");
const slot: { host?: Host } = Reflect.get(process, SLOT) ?? {};
Object.defineProperty(process, SLOT, { value: slot });

export function setHost(host: Host): void {
  slot.host = host;
}

/** Undefined when no runner is attached; a failure then throws at once. */
export function currentHost(): Host | undefined {
  return slot.host;
}

export function currentSettings(): HostSettings {
  return slot.host?.settings ?? defaultSettings();
}

export function defaultSettings(): HostSettings {
  return {
    root: process.cwd(),
    stackTraceDepth: 100,
    printUtf8: true,
    mockVerbose: "warning",
    defaultMockBehavior: "naggy",
    catchLeakedMocks: true,
  };
}
