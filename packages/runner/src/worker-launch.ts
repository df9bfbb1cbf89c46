import type { ChildProcess } from "node:child_process";
import { closeSync, openSync, readSync, rmSync, unlinkSync } from "node:fs";
import type { Socket } from "node:net";
import { join } from "node:path";
import { isInspectorOption, withoutInspectorOptions } from "./inspector.ts";
import { CONTROL_FD, type Job, type JournalEntry } from "./messages.ts";
import { tempRoot } from "./temp-root.ts";

export interface LaunchOptions {
  readonly nodeOptions: readonly string[];
  readonly env: NodeJS.ProcessEnv;
  readonly cwd?: string;
  /** `captured`: both streams go to `outputFd`. `stderr`: that one alone does. */
  readonly output: "captured" | "stderr" | "inherited";
  /** Gives the process a group of its own, so that one signal ends it with all that it started. */
  readonly ownGroup: boolean;
}

/**
 * Node 20 optimizes functions that are barely warm. With modules evaluated afresh for each file, that work is a fifth
 * of a run's time and is mostly thrown away. Code that is really hot is still optimized, a few milliseconds later.
 */
export const TUNING = process.versions.node.startsWith("20.") ? ["--interrupt-budget=1000000"] : [];

/** A started worker process with its journal and output, as the host and the parent of a death test hold it. */
export class LaunchedWorker {
  readonly child: ChildProcess;
  readonly control: Socket;
  readonly outputFd = openScratchFile();
  readonly #journalFd = openScratchFile();
  #tempDirs: string[] = [];
  #unfinishedLine: Buffer[] = [];
  journalSize = 0;

  constructor({ nodeOptions, env, cwd, output, ownGroup }: LaunchOptions) {
    const { spawn } = require("node:child_process") as typeof import("node:child_process");
    const stderr = output === "inherited" ? "inherit" : this.outputFd;
    const inheritedOptions = process.execArgv.filter((option) => !isInspectorOption(option));
    this.child = spawn(
      process.execPath,
      [...TUNING, ...inheritedOptions, ...nodeOptions, join(__dirname, "worker.cjs")],
      {
        stdio: ["ignore", output === "stderr" ? "ignore" : stderr, stderr, "pipe", this.#journalFd],
        env: withoutInspectorOptions(env),
        cwd,
        detached: ownGroup,
      },
    );
    this.control = this.child.stdio[CONTROL_FD] as Socket;
    // Writing to a dead worker fails; its exit says why.
    this.control.on("error", () => {});
  }

  send(job: Job): void {
    this.#tempDirs = [];
    this.control.write(`${JSON.stringify(job)}\n`);
  }

  /** The entries written since the last call. */
  readJournal(): JournalEntry[] {
    const entries: JournalEntry[] = [];
    for (let length = CHUNK.length; length === CHUNK.length; ) {
      length = readSync(this.#journalFd, CHUNK, 0, CHUNK.length, this.journalSize);
      this.journalSize += length;
      for (const entry of this.#parse(CHUNK.subarray(0, length))) {
        if (entry.type === "tempDir") this.#tempDirs.push(entry.path);
        else entries.push(entry);
      }
    }
    return entries;
  }

  /** Call once the process has ended and its journal and output have been read. */
  release(): void {
    this.control.destroy();
    closeSync(this.#journalFd);
    closeSync(this.outputFd);
    for (const path of this.#tempDirs) {
      try {
        rmSync(path, { recursive: true, force: true });
      } catch {
        // It stays in the temporary folder; that is no reason to lose the run's report.
      }
    }
  }

  #parse(bytes: Buffer): JournalEntry[] {
    const end = bytes.lastIndexOf(NEWLINE);
    let lines = "";
    if (end >= 0) lines = Buffer.concat([...this.#unfinishedLine.splice(0), bytes.subarray(0, end)]).toString();
    if (end + 1 < bytes.length) this.#unfinishedLine.push(Buffer.from(bytes.subarray(end + 1)));
    return JSON.parse(`[${lines.replaceAll("\n", ",")}]`);
  }
}

const NEWLINE = 10;
const CHUNK = Buffer.allocUnsafeSlow(256 * 2 ** 10);
let scratchFiles = 0;

/** A file without a name, so that nothing is left behind however the run ends. */
function openScratchFile(): number {
  const path = join(tempRoot(), `ttest-${process.pid}-${Date.now()}-${scratchFiles++}`);
  try {
    const fd = openSync(path, "ax+", 0o600);
    unlinkSync(path);
    return fd;
  } catch (cause) {
    const reason = (cause as NodeJS.ErrnoException).code;
    throw new Error(`Cannot write to the temporary folder ${tempRoot()} (${reason}). Set TMPDIR to a writable one.`);
  }
}
