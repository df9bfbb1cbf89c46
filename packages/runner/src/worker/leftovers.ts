import { BoundedWait, nextTurn, now } from "../bounded-wait.ts";
import { describeOpenHandles, graceForOpenHandles, hasOpenHandles } from "./open-handles.ts";
import type { WorkerScope } from "./worker-scope.ts";

/** Enough for both ends of a connection to close. Waiting for an empty loop would wait for V8's compiler threads too. */
const QUICK_TURNS = 5;

/** Lets late rejections surface, and gives what the file left running a moment to end. True: something has not. */
export async function drainLeftovers(scope: WorkerScope): Promise<boolean> {
  for (let turn = 0; turn < QUICK_TURNS; turn++) {
    await nextTurn();
    if (!hasOpenHandles()) return false;
  }
  const { job, stopReason } = scope.file;
  if (job.mode === "list" || stopReason !== undefined) return true;
  const grace = graceForOpenHandles();
  scope.allow(job.settings.timeout && job.settings.timeout + grace);
  if ((await BoundedWait.forEmptyLoop(now() + grace)) === "stalled" || !hasOpenHandles()) return false;
  scope.warn(`${job.selection.file} left ${describeOpenHandles()} open. Stop it in tearDown or with defer().`);
  return true;
}
