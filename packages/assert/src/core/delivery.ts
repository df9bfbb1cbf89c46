import type { TestPartResult } from "@ttest/events";
import { TestAbort } from "./abort.ts";
import { type CallSite, captureCallSite, framesOf } from "./call-site.ts";
import { type Capture, currentContext } from "./context.ts";
import { stackLines } from "./frames.ts";
import { currentHost, type Scope } from "./host.ts";
import { errorForParts } from "./parts-error.ts";
import { activeTraces, type Trace, withTraces } from "./traces.ts";

/** Where an assertion was made. An async one notes this at the call, and reports to it later. */
export interface Origin {
  readonly site: CallSite;
  readonly scope: Scope | undefined;
  readonly traces: readonly Trace[];
  readonly captures: readonly Capture[];
}

export function currentOrigin(site = captureCallSite(), scope = currentHost()?.currentScope()): Origin {
  return { site, scope, traces: activeTraces(), captures: currentContext().captures };
}

export function partAt(site: CallSite, kind: TestPartResult["kind"], message: string): TestPartResult {
  const frames = framesOf(site);
  if (frames[0] === undefined) return { kind, message };
  const { file, line, column } = frames[0];
  return { kind, message, file, line, column, stack: stackLines(frames) };
}

export function deliver(failure: TestPartResult, { scope, traces, captures }: Origin): void {
  const part = { ...failure, message: withTraces(failure.message, traces) };
  let isTaken = false;
  for (const capture of captures.toReversed()) {
    if (isTaken || !capture.isOpen) continue;
    capture.parts.push(part);
    isTaken = !capture.forwards;
  }
  if (!isTaken) {
    if (scope === undefined) throw errorForParts([part]);
    scope.report(part);
  }
  if (part.kind === "fatal") throw new TestAbort(part.message);
}
