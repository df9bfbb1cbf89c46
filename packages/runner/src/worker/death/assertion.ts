import type { DeathOutcome } from "@ttest/assert";
import { currentScope, type WorkerScope } from "../worker-scope.ts";
import { dieHere } from "./child.ts";
import { watchChildDie } from "./parent.ts";

let counted: { scope: WorkerScope; test: number; assertions: number } | undefined;

/** Starts counting the death assertions of the test at position `test` in its file. */
export function beginDeathCount(scope: WorkerScope, test: number): void {
  counted = { scope, test, assertions: 0 };
}

/**
 * A closure cannot be sent to another process. So a child runs the same test from its start, passes over the
 * earlier death assertions, and carries out the statement of this one.
 */
export async function runDeathTest(statement: () => unknown): Promise<DeathOutcome> {
  const scope = currentScope();
  const { death } = scope.file.job;
  if (counted?.scope !== scope || !scope.isOpen) {
    const reason = "A death assertion works only while a test is running: in its body, setUp or tearDown.";
    return death ? { kind: "passedOver" } : { kind: "unreached", reason, stderr: "" };
  }
  const assertion = counted.assertions++;
  if (!death) return watchChildDie(scope, { test: counted.test, assertion });
  return assertion === death.assertion ? dieHere(statement) : { kind: "passedOver" };
}
