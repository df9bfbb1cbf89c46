import { currentHost, type Scope } from "../core/host.ts";
import { errorForParts } from "../core/parts-error.ts";
import { printWarning } from "../core/report.ts";
import { isThenable } from "../core/values.ts";

let processScope: Scope | undefined;

/** The scope of the running code. With no runner attached, that is the whole process. */
export function currentScope(): Scope {
  const host = currentHost();
  if (host) return host.currentScope();
  processScope ??= scopeUntilExit();
  return processScope;
}

/** A failure throws at once. As in gMock, an expectation that nobody verified fails the process at its exit. */
function scopeUntilExit(): Scope {
  const cleanups: (() => void)[] = [];
  let isExiting = false;
  process.once("exit", () => {
    isExiting = true;
    while (cleanups.length > 0) cleanups.pop()?.();
  });
  return {
    isOpen: true,
    report(part) {
      const error = errorForParts([part]);
      if (!isExiting) throw error;
      process.stderr.write(`${error.message}\n`);
      process.exitCode ||= 1;
    },
    warn: printWarning,
    onEnd: (cleanup) => void cleanups.push(cleanup),
    waitFor() {},
  };
}

/** Runs `body`, then `end` once: when it returns or throws, or else when its promise settles or its test ends. */
export function runThenEnd<Result>(body: () => Result, end: () => void): Result {
  let hasEnded = false;
  const endOnce = (): void => {
    if (!hasEnded) end();
    hasEnded = true;
  };
  let result: Result | undefined;
  try {
    result = body();
  } finally {
    if (!isThenable(result)) endOnce();
  }
  if (!isThenable(result)) return result as Result;
  currentScope().onEnd(endOnce);
  return Promise.resolve(result).finally(endOnce) as Result;
}
