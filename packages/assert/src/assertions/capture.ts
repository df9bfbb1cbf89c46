import type { TestPartResult } from "@ttest/events";
import { TestAbort } from "../core/abort.ts";
import { type Capture, contextStorage, currentContext } from "../core/context.ts";
import { isThenable } from "../core/values.ts";
import { requireFunction } from "../matchers/arguments.ts";

/** A failure that `captureFailures` kept from the test. */
export interface CapturedFailure {
  readonly fatal: boolean;
  readonly message: string;
  readonly file: string | undefined;
  readonly line: number | undefined;
}

/** `Result`, or a promise of it when `Returned` is a promise. A function that only throws is not async. */
export type AsyncIf<Returned, Result> = [Returned] extends [never]
  ? Result
  : 0 extends 1 & Returned
    ? Result
    : Returned extends PromiseLike<unknown>
      ? Promise<Result>
      : Result;

/**
 * Runs `fn`, and returns its failures instead of reporting them, wrong mock calls included. A fatal one ends only `fn`.
 * @example const [first] = captureFailures(() => expectValidUser({ name: "" }));
 */
export function captureFailures<Returned>(fn: () => Returned): AsyncIf<Returned, CapturedFailure[]> {
  requireFunction("captureFailures", fn);
  const parts = collectParts(fn, false);
  const failures = Array.isArray(parts) ? toFailures(parts) : parts.then(toFailures);
  return failures as AsyncIf<Returned, CapturedFailure[]>;
}

function toFailures(parts: readonly TestPartResult[]): CapturedFailure[] {
  return parts.map(({ kind, message, file, line }) => ({ fatal: kind === "fatal", message, file, line }));
}

export function collectParts(fn: () => unknown, forwards: boolean): TestPartResult[] | Promise<TestPartResult[]> {
  const capture: Capture = { isOpen: true, forwards, parts: [], pending: [] };
  const { traces, captures } = currentContext();
  let returned: unknown;
  try {
    returned = contextStorage().run({ traces, captures: [...captures, capture] }, fn);
  } catch (thrown) {
    absorb(thrown, capture);
  } finally {
    capture.isOpen = isThenable(returned);
  }
  return capture.isOpen ? finish(returned, capture) : capture.parts;
}

async function finish(work: unknown, capture: Capture): Promise<TestPartResult[]> {
  try {
    await Promise.resolve(work).catch((thrown) => absorb(thrown, capture));
    while (capture.pending.length > 0) await Promise.all(capture.pending.splice(0));
    return capture.parts;
  } finally {
    capture.isOpen = false;
  }
}

/** Stops what a captured fatal failure threw. An exception or a skip goes on. */
function absorb(thrown: unknown, { parts }: Capture): void {
  if (!TestAbort.is(thrown) || !parts.some(({ kind }) => kind === "fatal")) throw thrown;
}
