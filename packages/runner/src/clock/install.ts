import type { Clock, FakeMethod } from "@sinonjs/fake-timers";
import { asOwnWork, currentHost } from "@ttest/assert";
import type { ClockSettings, Fakeable } from "./options.ts";

const CANCELLERS: Partial<Record<Fakeable, FakeMethod>> = {
  setTimeout: "clearTimeout",
  setInterval: "clearInterval",
  setImmediate: "clearImmediate",
};

export function installClock({ now, faked, autoAdvance, loopLimit }: ClockSettings): Clock {
  const library = asOwnWork(() => require("@sinonjs/fake-timers") as typeof import("@sinonjs/fake-timers"));
  const toFake = faked.flatMap((name) => [name, CANCELLERS[name] ?? []].flat());
  const clock = library.install({ now, toFake, loopLimit, shouldClearNativeTimers: true, ignoreMissingTimers: true });
  if (autoAdvance) clock.setTickMode({ mode: "nextAsync" });
  refreshImports();
  return clock;
}

export function uninstallClock(clock: Clock): void {
  clock.uninstall();
  // With no timers left, an advance that is still under way ends.
  clock.reset();
  refreshImports();
  // A package that was loaded meanwhile may have kept the fakes, and it outlives the test.
  for (const name of Object.entries(CANCELLERS).flat()) {
    Reflect.set(clock, name, Reflect.get(globalThis, name).bind(undefined));
  }
  Object.defineProperty(clock, "now", { get: () => Date.now(), set() {} });
}

/** Makes `import { setTimeout } from "node:timers/promises"` see what that module holds now. */
function refreshImports(): void {
  // Any replacement has the project's modules read their imports again, even this one that changes nothing.
  currentHost()?.modules?.replaceExport(process, "hrtime", process.hrtime)?.();
  (require("node:module") as typeof import("node:module")).syncBuiltinESMExports();
}
