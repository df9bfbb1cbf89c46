import { writeSync } from "node:fs";
import { dismissDebugger, isInspectorOption } from "../inspector.ts";
import { beforeOwnEnd } from "./own-end.ts";
import { realExit } from "./traps.ts";

const STDERR_FD = 2;

/** Readies this process for a debugger that may outstay it. */
export function prepareForDebugger(): void {
  const option = process.execArgv.find(isInspectorOption);
  // What a test forks would inherit the option, and with it the port.
  process.execArgv = process.execArgv.filter((each) => each !== option);
  beforeOwnEnd(dismissDebugger);
  if (option === undefined || (require("node:inspector") as typeof import("node:inspector")).url()) return;
  // Node would run the tests straight through, past every breakpoint.
  const address = option.slice(option.indexOf("=") + 1);
  writeSync(STDERR_FD, `ttest: No debugger can attach at ${address}. Choose a free port with --inspect-brk=PORT.\n`);
  realExit(1);
}
