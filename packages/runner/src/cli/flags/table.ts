import * as kinds from "./kinds.ts";

export type Group =
  "Select" | "Order" | "Spread" | "Limits" | "Output" | "Mocks" | "Debug" | "Coverage" | "Extras" | "Ignored";

export interface Definition<T = unknown> {
  readonly group: Group;
  readonly kind: kinds.Kind<T>;
  readonly help: string;
  readonly default?: T;
  readonly short?: string;
  /** GoogleTest's or gMock's name for it, which in capitals is also a variable. */
  readonly gtest?: string;
  /** Each use adds to a list. */
  readonly repeatable?: true;
  /** It is not a key of the configuration. */
  readonly notInConfig?: true;
  /** `ttest merge` takes it too. */
  readonly merge?: true;
  /** It can change a test's result, so a command that reruns the test repeats it. */
  readonly rerun?: true;
  /** Its variables would misdirect a run that a test starts, so tests do not inherit them. */
  readonly thisRunOnly?: true;
}

const off = { kind: kinds.toggle, default: false } as const;
const on = { kind: kinds.toggle, default: true } as const;
const ofCoverage = { group: "Coverage", notInConfig: true, thisRunOnly: true } as const;
const ignored = { group: "Ignored", notInConfig: true } as const;

/** Every flag, by its configuration key. Its spellings, variables, help line and reference row all come from here. */
export const FLAGS = {
  filter: {
    group: "Select",
    kind: kinds.text("PATTERNS"),
    gtest: "gtest_filter",
    thisRunOnly: true,
    help: "Run the tests whose full name matches, as in 'Cart.*:Tax.*-*.Slow'",
  },
  alsoRunDisabledTests: {
    group: "Select",
    ...off,
    gtest: "gtest_also_run_disabled_tests",
    rerun: true,
    help: "Run DISABLED_ tests too",
  },
  changed: {
    group: "Select",
    kind: kinds.gitRef,
    thisRunOnly: true,
    help: "Run the files affected by changes since a git ref, HEAD if none is given",
  },
  failed: { group: "Select", ...off, thisRunOnly: true, help: "Run the tests that failed last time" },
  allowEmpty: { group: "Select", ...off, merge: true, help: "Pass when no test is selected" },
  listTests: {
    group: "Select",
    ...off,
    gtest: "gtest_list_tests",
    notInConfig: true,
    thisRunOnly: true,
    help: "List the tests instead of running them, as ttest list does",
  },

  repeat: {
    group: "Order",
    kind: kinds.iterations,
    default: 1,
    gtest: "gtest_repeat",
    thisRunOnly: true,
    help: "Run the tests N times; for ever if N is negative. 0 is refused",
  },
  shuffle: { group: "Order", ...off, gtest: "gtest_shuffle", help: "Run files, suites and tests in random order" },
  randomSeed: {
    group: "Order",
    kind: kinds.integer("SEED", 0),
    default: 0,
    gtest: "gtest_random_seed",
    help: "The seed for --shuffle, from 1 to 99999; 0 picks one",
  },
  recreateEnvironmentsWhenRepeating: {
    group: "Order",
    ...off,
    gtest: "gtest_recreate_environments_when_repeating",
    help: "Set environments up and tear them down in every iteration",
  },
  failFast: { group: "Order", ...off, gtest: "gtest_fail_fast", help: "Stop at the first failed test" },

  jobs: {
    group: "Spread",
    kind: kinds.integer("N", 1, 1024),
    short: "-j",
    help: "The number of worker processes; by default the CPUs, within a container's quota",
  },
  shard: { group: "Spread", kind: kinds.shard, thisRunOnly: true, help: "Run share I of N, counting from 1" },
  timings: {
    group: "Spread",
    kind: kinds.path("FILE"),
    merge: true,
    thisRunOnly: true,
    help: "The durations that balance shards: a run reads the file, and ttest merge writes it",
  },
  isolate: {
    group: "Spread",
    kind: kinds.choice(["modules", "process", "none"]),
    default: "modules",
    rerun: true,
    help: "What each test file gets afresh: the project's modules, a whole process, or nothing",
  },

  timeout: {
    group: "Limits",
    kind: kinds.integer("MS", 0),
    default: 10_000,
    rerun: true,
    help: "Fail a test that takes longer; 0 for no limit",
  },
  retries: {
    group: "Limits",
    kind: kinds.integer("N", 0),
    default: 0,
    help: "Run a failed test up to N more times, and report it as flaky if it then passes",
  },

  reporter: {
    group: "Output",
    kind: kinds.reporter,
    repeatable: true,
    merge: true,
    thisRunOnly: true,
    help: "What prints the results; by default pretty on a terminal and gtest elsewhere",
  },
  output: {
    group: "Output",
    kind: kinds.report,
    repeatable: true,
    gtest: "gtest_output",
    merge: true,
    thisRunOnly: true,
    help: "Write a report to a file, or into a folder if PATH ends in /",
  },
  brief: { group: "Output", ...off, gtest: "gtest_brief", merge: true, help: "Print only failures and the summary" },
  color: {
    group: "Output",
    kind: kinds.color,
    default: "auto",
    gtest: "gtest_color",
    merge: true,
    help: "Colour the console; auto follows FORCE_COLOR, NO_COLOR and the terminal",
  },
  printTime: { group: "Output", ...on, gtest: "gtest_print_time", merge: true, help: "Print how long each test took" },
  printUtf8: {
    group: "Output",
    ...on,
    gtest: "gtest_print_utf8",
    help: "Print non-ASCII text in values as it is, rather than escaped",
  },
  stackTraceDepth: {
    group: "Output",
    kind: kinds.integer("N", 0),
    default: 100,
    gtest: "gtest_stack_trace_depth",
    help: "The most stack frames that a failure shows",
  },
  streamResultTo: {
    group: "Output",
    kind: kinds.address,
    gtest: "gtest_stream_result_to",
    merge: true,
    thisRunOnly: true,
    help: "Stream events to a TCP server, in GoogleTest's protocol",
  },

  mockVerbose: {
    group: "Mocks",
    kind: kinds.choice(["info", "warning", "error"]),
    default: "warning",
    gtest: "gmock_verbose",
    help: "How much mocks say: every call, warnings and failures, or failures only",
  },
  defaultMockBehavior: {
    group: "Mocks",
    kind: kinds.choice(["nice", "naggy", "strict"], { 0: "nice", 1: "naggy", 2: "strict" }),
    default: "naggy",
    gtest: "gmock_default_mock_behavior",
    rerun: true,
    help: "How a plain mock() takes an uninteresting call; gMock's 0, 1 and 2 work too",
  },
  catchLeakedMocks: {
    group: "Mocks",
    ...on,
    gtest: "gmock_catch_leaked_mocks",
    rerun: true,
    help: "Verify expectations that were set outside any test or suite",
  },

  inspectBrk: {
    group: "Debug",
    kind: kinds.inspectorAddress,
    thisRunOnly: true,
    help: "Wait for a debugger, on port 9229 if none is given; one job and no timeouts",
  },
  breakOnFailure: {
    group: "Debug",
    ...off,
    gtest: "gtest_break_on_failure",
    help: "Pause the debugger at each failure",
  },
  throwOnFailure: {
    group: "Debug",
    ...off,
    gtest: "gtest_throw_on_failure",
    rerun: true,
    help: "Make a failed expect throw",
  },
  catchExceptions: {
    group: "Debug",
    ...on,
    gtest: "gtest_catch_exceptions",
    help: "Catch an exception from a test and report it as that test's failure",
  },

  coverage: {
    group: "Coverage",
    ...off,
    merge: true,
    thisRunOnly: true,
    help: "Measure code coverage; each flag of this group implies it",
  },
  coverageInclude: { ...ofCoverage, kind: kinds.text("GLOB"), repeatable: true, help: "Measure only these sources" },
  coverageExclude: { ...ofCoverage, kind: kinds.text("GLOB"), repeatable: true, help: "Leave these sources out" },
  coverageReporter: {
    ...ofCoverage,
    kind: kinds.coverageReporter,
    repeatable: true,
    merge: true,
    help: "The coverage reports; by default text, lcov and html",
  },
  coverageDir: {
    ...ofCoverage,
    kind: kinds.path("FOLDER"),
    merge: true,
    help: "Write the coverage reports here; by default coverage/ in the project",
  },
  coverageThreshold: {
    ...ofCoverage,
    kind: kinds.threshold,
    repeatable: true,
    merge: true,
    help: "Fail below this coverage of statements, branches, functions or lines; without METRIC, of any",
  },

  typecheck: { group: "Extras", ...off, help: "Run the project's TypeScript compiler too, and fail on its errors" },
  updateSnapshots: { group: "Extras", ...off, short: "-u", help: "Rewrite the snapshots that differ" },
  config: {
    group: "Extras",
    kind: kinds.path("FILE"),
    short: "-c",
    notInConfig: true,
    merge: true,
    rerun: true,
    thisRunOnly: true,
    help: "Use this configuration instead of the nearest ttest.config.ts",
  },
  flagfile: {
    group: "Extras",
    kind: kinds.path("FILE"),
    gtest: "gtest_flagfile",
    notInConfig: true,
    merge: true,
    thisRunOnly: true,
    help: "Read more flags from a file, one a line",
  },
  noCache: { group: "Extras", ...off, merge: true, help: "Neither read nor write the cache" },
  cacheDir: { group: "Extras", kind: kinds.path("FOLDER"), merge: true, help: "Keep the cache here" },

  deathTestStyle: {
    ...ignored,
    kind: kinds.choice(["fast", "threadsafe"]),
    gtest: "gtest_death_test_style",
    help: "A death test always runs in a new process, as in the threadsafe style",
  },
  deathTestUseFork: { ...ignored, ...off, gtest: "gtest_death_test_use_fork", help: "Node cannot fork" },
  failIfNoTestLinked: {
    ...ignored,
    ...off,
    gtest: "gtest_fail_if_no_test_linked",
    help: "A run without tests fails unless --allow-empty is given",
  },
  failIfNoTestSelected: {
    ...ignored,
    ...off,
    gtest: "gtest_fail_if_no_test_selected",
    help: "A run that selects no test fails unless --allow-empty is given",
  },
  installFailureSignalHandler: {
    ...ignored,
    ...off,
    gtest: "gtest_install_failure_signal_handler",
    help: "A crash is always reported, by the main process",
  },
  showInternalStackFrames: {
    ...ignored,
    ...off,
    gtest: "gtest_show_internal_stack_frames",
    help: "Stacks never hold ttest's own frames",
  },
} as const satisfies Record<string, Definition>;

export type FlagKey = keyof typeof FLAGS;

type ValueOf<D> = D extends { kind: kinds.Kind<infer T> }
  ? D extends { repeatable: true }
    ? readonly NonNullable<T>[] | undefined
    : D extends { default: unknown }
      ? T
      : T | undefined
  : never;

/** The value of every flag. One without a default is undefined until something sets it. */
export type FlagValues = { readonly [Key in FlagKey]: ValueOf<(typeof FLAGS)[Key]> };
