import type { Scope } from "../core/host.ts";
import { requireFunction } from "../matchers/arguments.ts";
import { currentScope, runThenEnd } from "./scopes.ts";

const active = new Set<{ readonly scope: Scope }>();

/**
 * Runs `body`, which may be async. Meanwhile calls of mocks do their default action, and neither count nor warn.
 * `forbidCall` still holds.
 * @example const service = ignoringCalls(() => new Service(db));
 */
export function ignoringCalls<Result>(body: () => Result): Result {
  requireFunction("ignoringCalls", body);
  const period = { scope: currentScope() };
  active.add(period);
  return runThenEnd(body, () => active.delete(period));
}

/** Whether a call that `blamed` answers for is ignored. One test never ignores another's calls. */
export function isIgnored(blamed: Scope): boolean {
  if (active.size === 0) return false;
  for (const { scope } of active) {
    if (scope === blamed || (blamed.isOpen && !(scope.isTest && blamed.isTest))) return true;
  }
  return false;
}
