import type { Clock } from "@sinonjs/fake-timers";
import { currentHost } from "@ttest/assert";
import { RunScope } from "../run-scope.ts";
import { installClock, uninstallClock } from "./install.ts";
import { clockSettings, durationOf, epochOf, type FakeClockOptions, type Moment } from "./options.ts";

/** Time that moves only when told to. Each promise settles after the timers, and the promise chains they start, have run. */
export interface FakeClock {
  /** The fake time, in milliseconds since the epoch. */
  readonly now: number;
  /** How many timers are waiting. */
  readonly pendingTimers: number;
  /** Moves time forward, running each timer that falls due, new ones included. */
  advance(milliseconds: number): Promise<void>;
  /** `advance` for synchronous code: no promise callback runs between the timers. */
  advanceSync(milliseconds: number): void;
  /** Moves to the next timer and runs it. */
  advanceToNext(): Promise<void>;
  /** Runs timers until none is left. Rejects after `loopLimit` of them. */
  runAll(): Promise<void>;
  /** Changes the date, as setting the system clock does: timers keep the time they had left. */
  setTime(moment: Moment): void;
  /** Brings real time back before the test ends, and drops the waiting timers. */
  restore(): void;
}

let active: Clock | undefined;

/**
 * Replaces timers and the sources of time until the test ends; from `setUpSuite`, until the suite ends.
 * @example
 * const clock = fakeClock({ now: "2030-01-01T00:00Z" });
 * const reply = retry(fetchUser, { delay: 1000 });
 * await clock.advance(1000);
 */
export function fakeClock(options: FakeClockOptions = {}): FakeClock {
  const settings = clockSettings(options);
  const scope = currentHost()?.currentScope();
  if (!scope?.isOpen) throw new Error("fakeClock() works only in a test, hook or file that ttest is still running.");
  if (active)
    throw new Error("fakeClock() was called while another fake clock is in use. Use that one, or restore() it first.");

  const clock = installClock(settings);
  active = clock;
  const live = (): Clock => {
    if (active !== clock) throw new Error("This fake clock has been restored. Call fakeClock() for a new one.");
    return clock;
  };
  const restore = (): void => {
    if (active !== clock) return;
    active = undefined;
    uninstallClock(clock);
  };
  scope.onEnd(() => {
    const waiting = active === clock ? clock.countTimers() : 0;
    restore();
    if (waiting > 0 && scope instanceof RunScope && scope.hasFatalFailure) scope.warn(waitingTimersHint(waiting));
  });

  // Moves take turns: two at once would each set the time, and it could run backwards.
  let lastMove: Promise<unknown> = Promise.resolve();
  const move = async (step: () => Promise<unknown>): Promise<void> => {
    live();
    const done = lastMove.then(() => active === clock && step());
    lastMove = done.catch(() => {});
    currentHost()?.currentScope().waitFor(lastMove);
    await done;
  };

  return {
    get now() {
      return live().now;
    },
    get pendingTimers() {
      return live().countTimers();
    },
    advance(milliseconds) {
      const duration = durationOf("advance", milliseconds);
      return move(() => clock.tickAsync(duration));
    },
    advanceSync: (milliseconds) => void live().tick(durationOf("advanceSync", milliseconds)),
    advanceToNext: () => move(() => clock.nextAsync()),
    runAll: () => move(() => clock.runAllAsync()),
    setTime: (moment) => live().setSystemTime(epochOf("setTime", moment)),
    restore,
  };
}

function waitingTimersHint(waiting: number): string {
  const timers = waiting === 1 ? "1 timer" : `${waiting} timers`;
  return `The fake clock still held ${timers}. Fake timers run only during clock.advance() or clock.runAll(), or with { autoAdvance: true }.`;
}
