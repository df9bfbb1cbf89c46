import type { Profiler, Session } from "node:inspector";
import { now } from "../bounded-wait.ts";
import type { ScriptCounts } from "../messages.ts";
import { write } from "./channel.ts";
import { beforeOwnEnd } from "./own-end.ts";

/** A reading takes milliseconds, far longer than most tests. After this many, they get a tenth of the time. */
const FREE_READINGS = 16;
const WORK_PER_READING = 9;

/** Reads V8's block counters into the journal. Each reading sets them back to zero. */
class CoverageMeter {
  readonly #session: Session = new (require("node:inspector") as typeof import("node:inspector")).Session();
  /** By script id; 0 for a script that is not the loader's. */
  readonly #lengths = new Map<string, number>();
  #readings = 0;
  #nextReadingAt = 0;

  /** Only code that is compiled from here on has counters. */
  constructor() {
    this.#session.connect();
    this.#session.post("Profiler.enable");
    this.#session.post("Profiler.startPreciseCoverage", { callCount: true, detailed: true });
  }

  save(): void {
    const started = now();
    const scripts = this.#read();
    if (scripts.length > 0) write({ type: "coverage", scripts });
    this.#nextReadingAt = ++this.#readings < FREE_READINGS ? 0 : now() + (now() - started) * WORK_PER_READING;
  }

  /** Between tests, so that a crash loses little of what came before it. */
  saveIfDue(): void {
    if (now() >= this.#nextReadingAt) this.save();
  }

  /** In the child of a death test. The parent has counted the way here already. */
  countUntilDeath(): void {
    this.#read();
    beforeOwnEnd(() => this.save());
  }

  #read(): ScriptCounts[] {
    let scripts: Profiler.ScriptCoverage[] = [];
    // A session within the thread answers at once.
    this.#session.post("Profiler.takePreciseCoverage", (_error, reply) => {
      scripts = reply?.result ?? [];
    });
    return scripts.flatMap((script) => {
      const length = this.#lengthOf(script);
      return length > 0 ? [{ url: script.url, length, functions: script.functions }] : [];
    });
  }

  /** The first reading of a script shows the function that the loader wraps a module in, between two brackets. */
  #lengthOf({ scriptId, url, functions }: Profiler.ScriptCoverage): number {
    let length = this.#lengths.get(scriptId);
    if (length === undefined) {
      const wrapper = functions[1]?.ranges[0];
      length = url.startsWith("file:") && wrapper?.startOffset === 1 ? wrapper.endOffset + 1 : 0;
      this.#lengths.set(scriptId, length);
    }
    return length;
  }
}

/** Set in a worker that measures coverage. */
export let coverageMeter: CoverageMeter | undefined;

export function startCoverageMeter(): void {
  coverageMeter = new CoverageMeter();
}
