import type { CoverageThresholds, Listener } from "@ttest/events";
import type { Environment } from "./environment.ts";

type OneOrMany<T> = T | readonly T[];
type Isolation = "modules" | "process" | "none";
type ReportFormat = "xml" | "junit" | "json";

/**
 * What `ttest.config.ts` exports. Paths and globs are relative to that file. A flag or a variable beats a key here.
 *
 * @example
 * const config: Config = { include: ["test/*.ts"], timeout: 30_000 };
 */
export interface Config {
  /** Globs of the test files. By default, every `*.test.*` and `*.spec.*` script. */
  include?: OneOrMany<string>;
  /** Globs of files and folders to leave out, beside `node_modules` and what git ignores. */
  exclude?: OneOrMany<string>;
  /** Modules that are evaluated before each test file, in its process. */
  setupFiles?: OneOrMany<string>;
  /** Set up once before the whole run and torn down after it, in the main process. */
  environments?: readonly Environment[];
  /** Told of the whole run's events, in the main process. */
  listeners?: readonly Listener[];
  /** Import specifiers, or their leading segments, mapped to a path or another specifier. */
  alias?: Readonly<Record<string, string>>;
  /** Package export conditions beyond Node's own. */
  conditions?: OneOrMany<string>;

  /** GoogleTest's pattern list, such as `"Cart.*:-*.Slow"`. */
  filter?: string;
  /** Runs `DISABLED_` tests too. */
  alsoRunDisabledTests?: boolean;
  /** Runs only the files affected by changes since this git ref; `true` stands for `HEAD`. */
  changed?: boolean | string;
  /** Runs only the tests that failed last time. */
  failed?: boolean;
  /** Passes when no test is selected. */
  allowEmpty?: boolean;

  /** How often to run the tests; negative for ever. */
  repeat?: number;
  /** Runs files, suites and tests in random order. */
  shuffle?: boolean;
  /** The seed of `shuffle`; 0 picks one. */
  randomSeed?: number;
  /** Sets environments up and tears them down in every iteration of `repeat`. */
  recreateEnvironmentsWhenRepeating?: boolean;
  /** Stops at the first failed test. */
  failFast?: boolean;

  /** The number of worker processes. By default, the CPUs that this process may use. */
  jobs?: number;
  /** Runs one share of the tests, such as `"2/8"`. */
  shard?: `${number}/${number}`;
  /** The file, written by `ttest merge`, whose durations balance the shards. */
  timings?: string;
  /** What each test file gets afresh: one mode, or globs by mode. A file that no glob matches gets `modules`. */
  isolate?: Isolation | { readonly [Mode in Isolation]?: OneOrMany<string> };

  /** Milliseconds for each test; 0 for no limit. */
  timeout?: number;
  /** How often a failed test is run again. */
  retries?: number;

  /** Console reporters by name, or modules whose default export is a listener. `[]` prints nothing. */
  reporter?: OneOrMany<"pretty" | "gtest" | "github" | (string & {})>;
  /** Report files, such as `"junit:reports/junit.xml"`. */
  output?: OneOrMany<ReportFormat | `${ReportFormat}:${string}`>;
  /** Prints only failures and the summary. */
  brief?: boolean;
  /** Whether the console is coloured. */
  color?: boolean | "yes" | "no" | "auto";
  /** Prints how long each test took. */
  printTime?: boolean;
  /** Prints non-ASCII text in values as it is, rather than escaped. */
  printUtf8?: boolean;
  /** The most stack frames that a failure shows. */
  stackTraceDepth?: number;
  /** Streams events to `HOST:PORT`, in GoogleTest's protocol. */
  streamResultTo?: string;
  /** How much mocks say. */
  mockVerbose?: "info" | "warning" | "error";
  /** How a plain `mock()` takes a call that nothing expects. */
  defaultMockBehavior?: "nice" | "naggy" | "strict";
  /** Verifies expectations that were set outside any test or suite. */
  catchLeakedMocks?: boolean;

  /** Waits for a debugger, on port 9229 or the given `[HOST:]PORT`. */
  inspectBrk?: boolean | number | string;
  /** Pauses the debugger at each failure. */
  breakOnFailure?: boolean;
  /** Makes a failed `expect` throw. */
  throwOnFailure?: boolean;
  /** Whether an exception from a test is caught and reported as its failure. */
  catchExceptions?: boolean;

  /** Measures code coverage. An object says how, and measures in every run only with `enabled`. */
  coverage?:
    | boolean
    | {
        /** Measures without `--coverage` too. */
        enabled?: boolean;
        /** Globs of the sources to measure. By default, all of the project's. */
        include?: OneOrMany<string>;
        /** Globs of sources to leave out, beside tests, set-up files and what git ignores. */
        exclude?: OneOrMany<string>;
        /** By default `text`, `lcov` and `html`. */
        reporters?: OneOrMany<"text" | "lcov" | "cobertura" | "html">;
        /** Where the reports go. By default `coverage`. */
        directory?: string;
        /** The run fails below these percentages. */
        thresholds?: CoverageThresholds;
      };
  /** Runs the project's TypeScript compiler beside the tests. */
  typecheck?: boolean;
  /** Rewrites snapshots that differ. */
  updateSnapshots?: boolean;
  /** Neither reads nor writes the cache. */
  noCache?: boolean;
  /** Where transformed modules are kept. */
  cacheDir?: string;
}

/**
 * Gives `ttest.config.ts` its types.
 *
 * @example
 * export default defineConfig({ setupFiles: ["test/setup.ts"], isolate: { process: ["legacy/**"] } });
 */
export function defineConfig(config: Config): Config {
  return config;
}
