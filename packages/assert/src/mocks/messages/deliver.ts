import { type CallSite, captureCallSite, placeOf } from "../../core/call-site.ts";
import { currentSettings, type Scope } from "../../core/host.ts";
import { reportFailure } from "../../core/report.ts";
import { asOwnWork } from "../own-work.ts";
import { type Layer, newestFirst } from "../rules/layer.ts";
import { placeText } from "./wording.ts";

// Of one method in one test. A wrong call in a loop must not bury the first report, nor fill the memory.
const MOST_FAILURES = 100;
const MOST_WARNINGS = 10;

export function fail(blamed: Scope, text: () => string, site?: CallSite): void {
  asOwnWork(() => reportFailure(text(), { site, scope: blamed }));
}

/** Fails at the place of the call. Where Node made it, as in `setTimeout(mock)`, the rule's place stands in. */
export function failCall(layer: Layer, text: () => string, ruleSite?: CallSite): void {
  const count = ++layer.failureCount;
  if (count > MOST_FAILURES) return;
  asOwnWork(() => {
    const site = captureCallSite();
    const last = count === MOST_FAILURES ? `\nFurther wrong calls of ${layer.method.name} are not shown.` : "";
    fail(layer.scope, () => text() + last, placeOf(site) ? site : (ruleSite ?? newestFirst([layer])[0]?.site));
  });
}

export function caution(scope: Scope, text: () => string): void {
  if (currentSettings().mockVerbose !== "error") asOwnWork(() => scope.warn(text()));
}

export function cautionAboutCall(layer: Layer, text: () => string): void {
  const count = ++layer.warningCount;
  if (count > MOST_WARNINGS) return;
  caution(layer.scope, () => {
    const last = count === MOST_WARNINGS ? `\nFurther warnings about ${layer.method.name} are not shown.` : "";
    return placeText(captureCallSite()) + text() + last;
  });
}

export function isInforming(): boolean {
  return currentSettings().mockVerbose === "info";
}

/** Prints a line of the trace that `--mock-verbose=info` asks for. */
export function inform(text: () => string): void {
  if (isInforming()) asOwnWork(() => process.stdout.write(`[mock] ${text()}\n`));
}
