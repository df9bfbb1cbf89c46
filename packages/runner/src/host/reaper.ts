import type { ChildProcess } from "node:child_process";
import type { Socket } from "node:net";

const SCRIPT = 'while read line; do groups=$line; done; [ -z "$groups" ] || kill -s KILL -- $groups';

/**
 * Kills the workers' process groups if the host is killed outright. A worker in an endless loop cannot notice that
 * itself, and a shell waiting on a pipe costs far less than a watchdog thread in each worker.
 */
export class Reaper {
  readonly #shell: ChildProcess;

  constructor() {
    const { spawn } = require("node:child_process") as typeof import("node:child_process");
    this.#shell = spawn("/bin/sh", ["-c", SCRIPT], { stdio: ["pipe", "ignore", "ignore"], detached: true, env: {} });
    // Without a shell the run is as good, only not insured.
    this.#shell.on("error", () => {}).unref();
    (this.#shell.stdin as Socket | null)?.on("error", () => {}).unref();
  }

  guard(groupLeaders: readonly number[]): void {
    this.#shell.stdin?.write(`${groupLeaders.map((pid) => -pid).join(" ")}\n`);
  }

  dismiss(): void {
    this.#shell.kill("SIGKILL");
  }
}
