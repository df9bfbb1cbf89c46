import { writeSync } from "node:fs";
import { EXIT_FAILED, EXIT_INTERRUPTED, EXIT_USAGE } from "./exit-codes.ts";
import { describeThrown } from "./host-modules.ts";
import { Terminal } from "./terminal.ts";

/** npm and others pass on the Ctrl-C that the terminal has already sent here. So quick a repeat is no second request. */
const ECHO_MS = 50;
const GRACE_AFTER_ECHO_MS = 5000;

export class Interrupted extends Error {}

/** For work that has nothing to wind down, and may be user code that never returns. */
export function unlessInterrupted<T>(work: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const interrupt = () => reject(new Interrupted());
    if (signal.aborted) interrupt();
    signal.addEventListener("abort", interrupt);
    work.then(resolve, reject).finally(() => signal.removeEventListener("abort", interrupt));
  });
}

/** Owns the end of the main process: signals, stray errors, and user code that exits or leaves handles open. */
export class Lifetime {
  readonly #interruption = new AbortController();
  readonly signal = this.#interruption.signal;
  readonly terminal = new Terminal(() => this.#interruption.abort());
  readonly #exit = process.exit.bind(process);
  #signalledAt: number | undefined;
  #sawStrayError = false;
  #onlyFlushing = false;
  #exiting = false;

  constructor() {
    for (const name of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(name, () => this.#onSignal());
    for (const name of ["uncaughtException", "unhandledRejection"]) {
      process.on(name, (error) => {
        // During a run the host listens too, and reports the error as a failed case.
        if (process.listenerCount(name) === 1) this.#onStrayError(error);
        else this.#sawStrayError = true;
      });
    }
    process.on("exit", () => this.#onExit());
  }

  async end(code: number): Promise<void> {
    this.#onlyFlushing = true;
    await this.terminal.flush();
    const { failure } = this.terminal;
    if (failure) this.terminal.complain(`ttest: Cannot write to standard output: ${failure.message}`);
    const strayErrorDecides = this.#sawStrayError && code !== EXIT_USAGE && this.#signalledAt === undefined;
    this.#exitWith(failure || strayErrorDecides ? EXIT_FAILED : code);
  }

  /** No report would tell of this error, so a run that went on could be green on paper. */
  #onStrayError(error: unknown): void {
    this.terminal.complain(`ttest: Uncaught in the main process: ${describeThrown(error)}`);
    this.#sawStrayError = true;
    this.#interruption.abort();
  }

  #onSignal(): void {
    const now = Date.now();
    if (this.#signalledAt === undefined && !this.#onlyFlushing) {
      this.#signalledAt = now;
      this.#interruption.abort();
    } else if (now - (this.#signalledAt ?? 0) < ECHO_MS) {
      setTimeout(() => this.#exitWith(EXIT_INTERRUPTED), GRACE_AFTER_ECHO_MS).unref();
    } else this.#exitWith(EXIT_INTERRUPTED);
  }

  #exitWith(code: number): void {
    this.#exiting = true;
    // Added last, so that no handler of the user's has the last word.
    process.on("exit", () => {
      process.exitCode = code;
    });
    this.#exit(code);
  }

  #onExit(): void {
    if (this.#exiting) return;
    process.exitCode = EXIT_FAILED;
    writeSync(
      2,
      "ttest: The run ended early. The configuration, an environment or a listener called process.exit(), " +
        "or waits for a promise that can never settle.\n",
    );
  }
}
