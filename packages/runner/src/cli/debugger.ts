import type { InspectorRequest } from "../host/run-options.ts";
import { dismissDebugger } from "../inspector.ts";
import type { Variables } from "./flags/variables.ts";
import type { Settings } from "./settings.ts";

const LAST_PORT = 65_535;

export interface Debugging {
  readonly debugging: boolean;
  /** Undefined also where an editor attaches to the workers by itself. */
  readonly inspector: InspectorRequest | undefined;
}

/** How the tests are to be debugged: by `--inspect-brk`, or because this process is. */
export function debuggingOf({ inspectBrk, breakOnFailure }: Settings, variables: Variables): Debugging {
  if (inspectBrk !== undefined) return { debugging: true, inspector: { address: inspectBrk, startsPaused: true } };
  // VS Code attaches to every process through a preloaded script.
  if (variables.VSCODE_INSPECTOR_OPTIONS) return { debugging: true, inspector: undefined };
  const option = ownInspectorOption(variables);
  if (option === undefined) return { debugging: false, inspector: undefined };
  // No test runs in this process. The worker takes the next port, as those of `node:cluster` do.
  const [, host = "", port = "9229"] = /=(.*:)?(\d+)$/.exec(option) ?? [];
  const address = host + (port === "0" || process.debugPort === LAST_PORT ? 0 : process.debugPort + 1);
  return { debugging: true, inspector: { address, startsPaused: breakOnFailure || !/^--inspect(=|$)/.test(option) } };
}

/** Lets this process end although a debugger is attached to it. */
export function dismissDebuggerAtExit(variables: Variables): void {
  if (variables.VSCODE_INSPECTOR_OPTIONS || ownInspectorOption(variables)) process.on("exit", dismissDebugger);
}

function ownInspectorOption({ NODE_OPTIONS = "" }: Variables): string | undefined {
  const options = [...NODE_OPTIONS.split(/\s+/), ...process.execArgv];
  return options.findLast((option) => /^--inspect(-brk|-wait)?(=|$)/.test(option));
}
