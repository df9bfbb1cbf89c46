import assert from "node:assert/strict";
import type { TestContext } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import type { Project } from "./project.ts";

const HINT = /^Watching\. Keys: .*\n/m;

/** What watch mode printed from one key hint to the next. */
export interface Page {
  text: string;
  /** Full names, in the order run. */
  ran: string[];
  failed: string[];
}

/** `ttest watch` with pipes for a terminal. It is stopped when the test ends. */
export class Watching {
  readonly process: ReturnType<Project["start"]>;
  #read = 0;

  constructor(
    t: TestContext,
    readonly project: Project,
    args: string[] = [],
    options: Parameters<Project["start"]>[1] = {},
  ) {
    this.process = project.start(["watch", ...args], options);
    t.after(async () => {
      this.process.child.kill("SIGTERM");
      await this.process.finished;
    });
  }

  /** Waits until it is idle again. */
  async next(): Promise<Page> {
    const { output, child } = this.process;
    for (let tries = 0; ; tries++) {
      const unread = output.stdout.slice(this.#read);
      const hint = HINT.exec(unread);
      if (hint) {
        const text = unread.slice(0, hint.index + hint[0].length);
        this.#read += text.length;
        const names = (pattern: RegExp) => [...new Set([...text.matchAll(pattern)].map((match) => match[1]))];
        return { text, ran: names(/^\[ RUN {6}\] (.*)$/gm), failed: names(/^\[ {2}FAILED {2}\] (.*) \(\d+ ms\)$/gm) };
      }
      assert.ok(tries < 3000 && child.exitCode === null, `no run ended:\n${unread}${output.stderr}`);
      await sleep(10);
    }
  }

  /** Writes files and gives the run that follows. */
  save(files: Record<string, string>): Promise<Page> {
    this.project.write(files);
    return this.next();
  }

  press(line: string): Promise<Page> {
    this.process.child.stdin.write(`${line}\n`);
    return this.next();
  }

  /** Fails if anything is printed for a while. A busy machine can only make it miss a fault. */
  async staysIdle(): Promise<void> {
    await sleep(400);
    assert.equal(this.process.output.stdout.slice(this.#read), "");
  }
}
