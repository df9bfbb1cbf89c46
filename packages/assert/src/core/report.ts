import type { CallSite } from "./call-site.ts";
import { currentOrigin, deliver, partAt } from "./delivery.ts";
import { currentHost, type Scope } from "./host.ts";

/** Records a failure. Throws when it is fatal, and when there is no runner to record it. */
export function reportFailure(
  message: string,
  { fatal = false, site, scope }: { fatal?: boolean; site?: CallSite; scope?: Scope } = {},
): void {
  const origin = currentOrigin(site, scope);
  deliver(partAt(origin.site, fatal ? "fatal" : "nonfatal", message), origin);
}

export function warn(message: string): void {
  const scope = currentHost()?.currentScope();
  if (scope) scope.warn(message);
  else printWarning(message);
}

export function printWarning(message: string): void {
  process.stderr.write(`Warning: ${message}\n`);
}
