import { resolve } from "node:path";
import type { Isolation, Plan, RunOptions } from "../host/run-options.ts";
import type { FileSelection, WorkerSettings } from "../messages.ts";
import { discover } from "../plan/discover.ts";
import { matchGlobs } from "../plan/globs.ts";
import { explainNothingFound } from "../plan/nothing-found.ts";
import { planShard } from "../plan/shards.ts";
import { readTimings } from "../plan/timings.ts";
import type { Invocation } from "./commands/table.ts";
import { cpuCount } from "./cpu-count.ts";
import { debuggingOf } from "./debugger.ts";
import type { Variables } from "./flags/variables.ts";
import { resolveSettings, type Settings } from "./settings.ts";

export interface PlannedRun {
  readonly plan: Plan;
  /** Set when a path names nothing or no test file was found: the run must fail with this message. */
  readonly nothingFound: string | undefined;
  /** Set when `--changed` or `--failed` left no file: the run passes with this message. */
  readonly nothingToDo: string | undefined;
  /** The test files before those flags and the shard took their pick. */
  readonly discovered: readonly FileSelection[];
}

export interface PreparedRun extends PlannedRun {
  readonly settings: Settings;
  /** Its listeners are the configuration's. The command puts reporters before them. */
  readonly options: RunOptions;
}

const LARGEST_SEED = 99_999;

/** From a command line to all that the host needs. It writes no report and starts no test. */
export async function prepareRun(invocation: Invocation): Promise<PreparedRun> {
  const settings = await resolveSettings(invocation);
  return {
    settings,
    options: runOptions(settings, invocation),
    ...(await planRun(invocation.commandLine.operands, settings)),
  };
}

async function planRun(paths: readonly string[], settings: Settings): Promise<PlannedRun> {
  const timings = settings.timings === undefined ? undefined : readTimings(settings.timings);
  const discovery = discover(paths, settings);
  const isNarrowed = settings.changed !== undefined || settings.failed;
  const narrowed = isNarrowed ? await (await import("../plan/narrow.ts")).narrow(discovery.files, settings) : undefined;
  const { files } = narrowed ?? discovery;
  const nothingToDo = files.length === 0 ? narrowed?.ifNone : undefined;
  const { shard, filter, alsoRunDisabledTests } = settings;
  return {
    plan: shard
      ? planShard(files, shard, [filter, alsoRunDisabledTests], timings)
      : { files, mayBeEmpty: nothingToDo !== undefined },
    nothingToDo,
    discovered: discovery.files,
    nothingFound: explainNothingFound(discovery, settings, settings.allowEmpty),
  };
}

export function runOptions(settings: Settings, { commandLine, variables }: Invocation): RunOptions {
  const { repeat, recreateEnvironmentsWhenRepeating, allowEmpty, environments, listeners } = settings;
  const { debugging, inspector } = debuggingOf(settings, variables);
  return {
    worker: workerSettings(settings, debugging, variables),
    jobs: inspector ? 1 : (settings.jobs ?? (debugging ? 1 : cpuCount())),
    isolationOf: isolationOf(settings),
    repeat,
    seed: settings.shuffle ? seedFrom(settings.randomSeed) : undefined,
    recreateEnvironmentsWhenRepeating,
    allowEmpty,
    inspector,
    environments,
    listeners,
    args: commandLine.args,
  };
}

function workerSettings(settings: Settings, debugging: boolean, { CI = "" }: Variables): WorkerSettings {
  return {
    root: settings.root,
    cacheDir: settings.cacheDir,
    alias: settings.alias,
    conditions: settings.conditions,
    setupFiles: settings.setupFiles,
    filter: settings.filter,
    alsoRunDisabledTests: settings.alsoRunDisabledTests,
    failFast: settings.failFast,
    timeout: settings.timeout,
    retries: settings.retries,
    debugging,
    breakOnFailure: settings.breakOnFailure,
    throwOnFailure: settings.throwOnFailure,
    catchExceptions: settings.catchExceptions,
    stackTraceDepth: settings.stackTraceDepth,
    printUtf8: settings.printUtf8,
    mockVerbose: settings.mockVerbose,
    defaultMockBehavior: settings.defaultMockBehavior,
    catchLeakedMocks: settings.catchLeakedMocks,
    updateSnapshots: settings.updateSnapshots,
    isCi: !["", "0", "false"].includes(CI.toLowerCase()),
    isSharded: settings.shard !== undefined,
  };
}

function isolationOf({ isolate, isolateByGlob, project, root }: Settings): (file: string) => Isolation {
  const rules = isolateByGlob.map(([mode, globs]) => ({ mode, matches: matchGlobs(globs, project) }));
  return (file) => rules.find(({ matches }) => matches(resolve(root, file)))?.mode ?? isolate;
}

/** As in GoogleTest, a larger seed wraps around. */
function seedFrom(given: number): number {
  return given === 0 ? 1 + Math.floor(Math.random() * LARGEST_SEED) : ((given - 1) % LARGEST_SEED) + 1;
}
