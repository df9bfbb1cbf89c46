import { isAbsolute } from "node:path";
import { EVENT_NAMES, type Listener } from "@ttest/events";
import {
  type ConsoleOptions,
  defuseWorkflowCommands,
  fileReporter,
  githubAnnotations,
  githubReporter,
  gtestReporter,
  prettyReporter,
  streamReporter,
} from "@ttest/reporters";
import { checkListener } from "../extension-checks.ts";
import { RUNNER_SUITE } from "../host/synthetic-case.ts";
import { displayPath } from "../plan/input-file.ts";
import { UsageError } from "../plan/usage-error.ts";
import { usesColor } from "./color.ts";
import type { Invocation } from "./commands/table.ts";
import { debuggingOf } from "./debugger.ts";
import { describeThrown, HostModules } from "./host-modules.ts";
import type { ReportFile } from "./report-files.ts";
import { rerunCommand } from "./rerun-command.ts";
import type { Settings } from "./settings.ts";

/** The console reporters, then the stream and the report files. */
export async function createReporters(
  settings: Settings,
  files: readonly ReportFile[],
  invocation: Invocation,
): Promise<Listener[]> {
  const { terminal } = invocation;
  const names = new Set(settings.reporter ?? [terminal.isTerminal ? "pretty" : "gtest"]);
  const plain = consoleOptions(settings, invocation);
  // Beside annotations, nothing that a test prints may be taken for a workflow command.
  const log = names.has("github")
    ? { ...plain, write: (text: string) => plain.write(defuseWorkflowCommands(text)) }
    : plain;
  const { root, cacheDir, alias, conditions, streamResultTo } = settings;
  const modules = new HostModules({ root, cacheDir, alias, conditions }, terminal);
  const reporters: Listener[] = [];
  for (const name of names) {
    if (isAbsolute(name)) reporters.push(await loadReporter(name, modules));
    else if (name !== "github") reporters.push(name === "pretty" ? prettyReporter(log) : gtestReporter(log));
    else reporters.push(names.has("pretty") || names.has("gtest") ? githubAnnotations(plain) : githubReporter(plain));
  }
  if (streamResultTo) reporters.push(streamReporter(streamResultTo.host, streamResultTo.port));
  return [...reporters, ...files.map(({ format, path }) => fileReporter(format, path))];
}

function consoleOptions(settings: Settings, { commandLine, terminal, variables }: Invocation): ConsoleOptions {
  const { environments, listeners, reporter = [] } = settings;
  const { debugging } = debuggingOf(settings, variables);
  return {
    write: terminal.write,
    color: usesColor(settings.color, variables, terminal.isTerminal),
    brief: settings.brief,
    printTime: settings.printTime,
    root: settings.root,
    // Under a debugger tests print straight to the terminal, where live progress would erase their lines.
    isTerminal: terminal.isTerminal && variables.TERM !== "dumb" && !debugging,
    sharesOutput: debugging || environments.length + listeners.length > 0 || reporter.some(isAbsolute),
    columns: terminal.columns,
    rerunCommand: ({ file, name, fullName, synthetic }) =>
      synthetic && name === "(typecheck)"
        ? rerunCommand([], commandLine.passed, ["--typecheck"])
        : rerunCommand(file === RUNNER_SUITE ? [] : [synthetic ? { file } : { file, fullName }], commandLine.passed),
  };
}

async function loadReporter(file: string, modules: HostModules): Promise<Listener> {
  const exported = await modules.defaultExport(file, "the reporter");
  const refusal = (reason: string) => new UsageError(`Cannot use the reporter ${displayPath(file)}: ${reason}`);
  let listener = exported;
  try {
    // `new` suits a class and a plain function alike; an arrow or async function has no prototype and is called.
    if (typeof exported === "function")
      listener = await (exported.prototype ? Reflect.construct(exported, []) : exported());
    if (listener !== undefined) checkListener(listener);
  } catch (error) {
    throw refusal(describeThrown(error));
  }
  if (EVENT_NAMES.some((event) => (listener as Listener | undefined)?.[event])) return listener as Listener;
  throw refusal(
    "its default export must be a listener, with methods such as onTestEnd, or a class or function that makes one.",
  );
}
