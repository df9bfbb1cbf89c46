import type { Scope } from "../core/host.ts";
import { describeThrownAndWhere } from "../core/thrown.ts";
import { count } from "../matchers/text.ts";
import { toMatcher } from "../matchers/to-matcher.ts";
import { printToString } from "../printing/print.ts";
import { explainedValue } from "./comparison.ts";
import { layout, misuse } from "./complaint.ts";
import { type Checked, call, type Ending } from "./exceptions.ts";
import { endingOf } from "./promises.ts";

/** Both are real milliseconds, whatever a fake clock says. */
export interface EventuallyOptions {
  /** How long to keep trying. The default is 5000. */
  readonly timeout?: number;
  /** The pause between tries. The default is 20. */
  readonly interval?: number;
}

const LONGEST_TIMER = 2 ** 31 - 1;

export async function checkEventually(
  family: string,
  probe: unknown,
  expected: unknown,
  options: EventuallyOptions,
  scope: Scope | undefined,
): Promise<Checked> {
  const { timeout = 5000, interval = 20, ...unknown } = options;
  if (typeof probe !== "function") {
    return { complaint: misuse(`A value cannot change. Write ${family}.eventually(() => value, ...).`) };
  }
  if (
    ![timeout, interval].every((time) => typeof time === "number" && time >= 0) ||
    Object.keys(unknown).length > 0 ||
    typeof options !== "object"
  ) {
    const given = printToString(options);
    return { complaint: misuse(`The options are { timeout, interval }, in milliseconds from 0 up, not ${given}.`) };
  }
  const matcher = toMatcher<unknown>(expected);
  const deadline = Date.now() + timeout;
  let last: Ending | undefined;
  let tries = 0;
  for (;;) {
    const started = call(probe as () => unknown);
    tries++;
    const ending = started.threw ? started : await within(deadline - Date.now(), endingOf(started.value));
    if (ending === undefined) break;
    if (!ending.threw && matcher.matchAndExplain(ending.value)) return { complaint: undefined, value: ending.value };
    last = ending;
    if (Date.now() >= deadline || scope?.isOpen === false) break;
    await within(Math.min(interval, deadline - Date.now()));
  }
  const actual = () => {
    if (last === undefined) return "returns a promise that has not settled";
    return last.threw ? `throws ${describeThrownAndWhere(last.value)}` : explainedValue(last.value, matcher);
  };
  const note = `Gave up after ${timeout} ms and ${count(tries, "call")}.`;
  return { complaint: ([subject]) => layout(subject, `eventually ${matcher.describe()}`, actual(), note) };
}

/** The result of `work`, or undefined when the time is up first. */
function within<T>(milliseconds: number, work?: Promise<T>): Promise<T | undefined> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(resolve, Math.min(Math.max(milliseconds, 1), LONGEST_TIMER), undefined);
    work?.then(resolve, reject).then(() => clearTimeout(timer));
  });
}
