import type { DeathOutcome } from "@ttest/assert";
import { isFailure } from "@ttest/events";
import { takeOutput } from "../../captured-output.ts";
import type { DeathTarget, JournalEntry } from "../../messages.ts";
import { LaunchedWorker } from "../../worker-launch.ts";
import { runAs } from "../async-owner.ts";
import { write } from "../channel.ts";
import type { WorkerScope } from "../worker-scope.ts";

/**
 * The child repeats whatever the file and the test did to the variables, so it starts from the same ones.
 * VS Code is kept from attaching, since Node would tell of that in the output that the assertion matches.
 */
const envAtStart = { ...process.env, VSCODE_INSPECTOR_OPTIONS: undefined };

export function watchChildDie(scope: WorkerScope, death: DeathTarget): Promise<DeathOutcome> {
  const { job } = scope.file;
  // The child is ttest's business: were it the test's, its pipe would look like work that the test may wait for.
  const worker = runAs(
    undefined,
    () =>
      new LaunchedWorker({
        nodeOptions: [],
        env: envAtStart,
        cwd: job.settings.root,
        output: "stderr",
        ownGroup: false,
      }),
  );
  worker.send({ ...job, isolation: "process", resume: undefined, death });
  worker.control.end();
  const stop = (): void => void worker.child.kill("SIGKILL");
  scope.signal.addEventListener("abort", stop);
  return new Promise((resolve) => {
    const finish = (outcome: (stderr: string) => DeathOutcome): void => {
      scope.signal.removeEventListener("abort", stop);
      resolve(outcome(takeOutput(worker.outputFd)));
      worker.release();
    };
    worker.child.once("error", (error) => finish((stderr) => ({ kind: "unreached", reason: error.message, stderr })));
    worker.child.once("exit", (code, signal) => {
      const entries = worker.readJournal();
      passOnCoverage(entries);
      finish((stderr) => (scope.signal.aborted ? { kind: "passedOver" } : judge(entries, code, signal, stderr)));
    });
  });
}

/** Only the statement's: this process has counted the way to it. */
function passOnCoverage(entries: readonly JournalEntry[]): void {
  const reached = entries.findIndex((entry) => entry.type === "death");
  for (const entry of reached < 0 ? [] : entries.slice(reached)) if (entry.type === "coverage") write(entry);
}

function judge(entries: JournalEntry[], code: number | null, signal: string | null, stderr: string): DeathOutcome {
  const last = entries.findLast((entry) => entry.type === "death");
  if (last?.state === "returned") return { kind: "returned", stderr };
  if (last?.state === "threw") return { kind: "threw", error: last.error ?? "", stderr };
  const ranToItsEnd = entries.some((entry) => entry.type === "done");
  if (last && !ranToItsEnd) return { kind: "died", code, signal, stderr };
  if (last) return { kind: "threw", error: "It waits for a promise that can never settle.", stderr };

  const failure = entries.findLast((entry) => entry.type === "part" && isFailure(entry.part));
  const cause = ranToItsEnd
    ? "The test took another path when it was run again in a child process."
    : `The child process ended early (${signal ?? `exit code ${code}`}) while it ran the test again.`;
  return { kind: "unreached", reason: failure?.type === "part" ? `${cause}\n${failure.part.message}` : cause, stderr };
}
