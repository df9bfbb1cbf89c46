import { captureCallSite, placeOf, TestAbort } from "@ttest/assert";
import { BoundedWait } from "../bounded-wait.ts";
import { INTERRUPT_SIGNAL } from "../messages.ts";
import { isAbort } from "../run-scope.ts";
import { currentOwner, ownerOfPromise, ownerOfUncaught, trackOwners } from "./async-owner.ts";
import { collectOutput, write } from "./channel.ts";
import { mayWake } from "./open-handles.ts";
import { runningScope, type WorkerScope } from "./worker-scope.ts";

export const realExit: typeof process.exit = process.exit.bind(process);
let mayExit = false;

/** Turns what would end or stall the process into a failure of the code that caused it. */
export function installTraps(): void {
  trackOwners(onIntrusion);
  process.exit = trappedExit;
  process.on("uncaughtException", onUncaught);
  process.on("unhandledRejection", onUnhandled);
  process.on("beforeExit", () => BoundedWait.onEmptyLoop(mayWake));
  process.on(INTERRUPT_SIGNAL, onInterrupt);
}

/** Lets the statement of a death test end the process as it would in production. */
export function removeDeadlyTraps(): void {
  // The trap itself must give way, since code may hold on to it.
  mayExit = true;
  process.off("uncaughtException", onUncaught);
  process.off("unhandledRejection", onUnhandled);
}

function trappedExit(...args: Parameters<typeof process.exit>): never {
  if (mayExit) return realExit(...args);
  const { file, line, column } = placeOf(captureCallSite()) ?? {};
  const message = `process.exit(${args[0] ?? ""}) was called. To test that code exits, use await expect.exit(fn, exitedWithCode(n), stderr).`;
  (currentOwner() ?? runningScope()).report({ kind: "fatal", message, file, line, column });
  throw new TestAbort(message);
}

function onUncaught(thrown: unknown): void {
  const scope = ownerOfUncaught() ?? runningScope();
  blame(scope, thrown, "Uncaught exception:");
  // The callback that threw was most likely the one to settle what the test awaits.
  if (scope.isOpen) scope.abandon(thrown);
}

function onUnhandled(reason: unknown, promise: Promise<unknown>): void {
  const scope = ownerOfPromise(promise) ?? runningScope();
  blame(scope, reason, "Unhandled rejection:");
  if (scope.isOpen && isAbort(reason)) scope.abandon(reason);
}

function blame(scope: WorkerScope, thrown: unknown, heading: string): void {
  // An assertion in a hook's callback has been counted for the running test already.
  const wasCountedForRunningTest = isAbort(thrown) && !scope.test && scope.isOpen && runningScope().hasFailure;
  if (wasCountedForRunningTest) runningScope().abandon(thrown);
  else scope.failWith(thrown, heading);
}

function onInterrupt(): void {
  const scope = runningScope();
  const reason = "The run was interrupted.";
  scope.file.stopReason = reason;
  if (scope.test && scope.isOpen) scope.report({ kind: "skip", message: reason });
  scope.abandon(new Error(reason));
}

let intruder: WorkerScope | undefined;

/** Tells the host whose code runs, so that its output, or a crash or endless loop in it, is not put on the running test. */
function onIntrusion(entering?: WorkerScope): void {
  if (entering && !entering.file.isOver) collectOutput(runningScope().step);
  else if (!entering && intruder && !intruder.file.isOver) collectOutput(intruder.step);
  intruder = entering;
  write({ type: "intrusion", owner: entering?.owner });
}
