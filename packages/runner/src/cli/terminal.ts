import { fstatSync, writeSync } from "node:fs";

/** Well within a pipe's buffer, so that writing this much directly cannot hold up the supervision of workers. */
const DIRECT_BYTES = 16_384;

/** Standard output and error. A run into a file, or a short one into a pipe, never sets up Node's streams. */
export class Terminal {
  readonly #stats = fstatSync(1);
  readonly isTerminal = this.#stats.isCharacterDevice() && isTty();
  readonly #directBytes = this.#stats.isFile() ? Infinity : DIRECT_BYTES;
  /** Why output could not be written, unless it is only that the reader left. */
  failure: Error | undefined;
  readonly #onClosed: () => void;
  #streams: { out: Write; error: Write } | undefined;
  #written = 0;
  #closed = false;

  constructor(onClosed: () => void) {
    this.#onClosed = onClosed;
  }

  readonly write = (text: string): void => {
    if (this.#closed || text === "") return;
    if (this.#streams || this.isTerminal || this.#written + text.length > this.#directBytes) {
      this.useStreams().out(text);
      return;
    }
    const bytes = Buffer.from(text);
    let done = 0;
    try {
      done = writeSync(1, bytes);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") this.#close(error as Error);
    }
    this.#written += done;
    if (done < bytes.length && !this.#closed) this.useStreams().out(bytes.subarray(done));
  };

  readonly columns = (): number => (this.isTerminal && process.stdout.columns) || 80;

  complain(message: string): void {
    this.useStreams().error(`${message}\n`);
  }

  /** Called before user code runs in this process too, so that what it prints keeps its place and is not lost. */
  useStreams(): { out: Write; error: Write } {
    if (!this.#streams) {
      const { stdout, stderr } = process;
      stdout.on("error", (error) => this.#close(error));
      stderr.on("error", () => {});
      this.#streams = { out: stdout.write.bind(stdout), error: stderr.write.bind(stderr) };
    }
    return this.#streams;
  }

  /** Resolves when a slow reader has taken everything. */
  async flush(): Promise<void> {
    for (const write of Object.values(this.#streams ?? {})) await new Promise<unknown>((done) => write("", done));
  }

  #close(error: NodeJS.ErrnoException): void {
    if (this.#closed) return;
    this.#closed = true;
    if (!["EPIPE", "ECONNRESET", "EIO"].includes(error.code ?? "")) this.failure = error;
    this.#onClosed();
  }
}

type Write = (data: string | Uint8Array, done?: (error?: Error | null) => void) => unknown;

function isTty(): boolean {
  return (require("node:tty") as typeof import("node:tty")).isatty(1);
}
