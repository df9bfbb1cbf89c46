import type { Coverage, FileResult, Listener, ShardInfo } from "@ttest/events";
import type { Environment } from "../api/environment.ts";
import type { FileSelection, Isolation, WorkerSettings } from "../messages.ts";
import type { FileRecord } from "./file-record.ts";

export type { Isolation };

/** What the host needs to run a plan, with flags, variables and configuration already merged. */
export interface RunOptions {
  readonly worker: WorkerSettings;
  readonly jobs: number;
  readonly isolationOf: (file: string) => Isolation;
  /** Negative: for ever. */
  readonly repeat: number;
  /** The first iteration's seed, from 1 to 99999; undefined keeps the written order. */
  readonly seed: number | undefined;
  readonly recreateEnvironmentsWhenRepeating: boolean;
  readonly allowEmpty: boolean;
  /** More runs will follow in the same pool. */
  readonly keepsWorkersWarm?: boolean;
  /** Has the workers listen for a debugger. They share the port, so `jobs` must be 1. */
  readonly inspector: InspectorRequest | undefined;
  readonly environments: readonly Environment[];
  /** Reporters first, then the configuration's listeners. */
  readonly listeners: readonly Listener[];
  /** The command line after the command's name, to build the commands that a report suggests. */
  readonly args: readonly string[];
  /** Hears of each file as it starts. The record grows while it runs. */
  readonly onFileBegin?: (record: FileRecord) => void;
  /** Hears of each file as it finishes, with what its result does not hold. */
  readonly onFileRun?: (record: FileRecord) => void;
  readonly sideJob?: SideJob;
  /** Work that needs all iterations to be over, and whose results end the last. An interrupted run goes without it. */
  readonly finalJob?: () => Promise<FinalOutcome>;
}

export interface InspectorRequest {
  /** `[HOST:]PORT`. */
  readonly address: string;
  /** The first worker waits for a debugger however long that takes, and pauses before it loads a test. */
  readonly startsPaused: boolean;
}

export interface FinalOutcome {
  readonly results: readonly FileResult[];
  readonly coverage: Coverage;
}

/** Work that runs once, beside the files, and whose results follow theirs. It must end soon after `signal` aborts. */
export type SideJob = (signal: AbortSignal | undefined) => Promise<SideOutcome>;

export interface SideOutcome {
  readonly results: readonly FileResult[];
  /** For the end of the console's report. */
  readonly notes: readonly string[];
}

/** The work of this process: of a sharded run, its own share. */
export interface Plan {
  readonly files: readonly FileSelection[];
  readonly shard?: ShardInfo;
  /** The files were not the user's choice, so it is no mistake if they hold no selected test. */
  readonly mayBeEmpty?: boolean;
}
