import { writeSync } from "node:fs";
import { TUNING } from "../worker-launch.ts";
import { finishJob, receiveJob } from "./channel.ts";
import { Session } from "./session.ts";
import { installTraps, realExit } from "./traps.ts";

const STDERR_FD = 2;

async function serve(): Promise<void> {
  // A test may pass its options on to a thread, which would refuse these.
  process.execArgv.splice(0, TUNING.length);
  installTraps();
  let job = receiveJob();
  const session = job && new Session(job);
  while (job && session) {
    const isFit = await session.run(job);
    finishJob(!isFit);
    job = isFit ? receiveJob() : undefined;
  }
  realExit(0);
}

serve().catch((error: Error) => {
  // The host reports this as the cause of the worker's death.
  writeSync(STDERR_FD, `ttest's worker cannot go on: ${error?.stack ?? error}\n`);
  realExit(70);
});
