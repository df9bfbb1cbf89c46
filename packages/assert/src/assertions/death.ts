import { describeText, hasText } from "../core/error-matching.ts";
import { currentHost, type DeathOutcome } from "../core/host.ts";
import { requireArgument } from "../matchers/arguments.ts";
import { buildMatcher } from "../matchers/build-matcher.ts";
import { Matcher } from "../matchers/matcher.ts";
import { clip } from "../matchers/text.ts";
import { printToString } from "../printing/print.ts";
import { type Complaint, labelled, layout, misuse } from "./complaint.ts";
import type { Checked } from "./exceptions.ts";

/** How a process ended: with an exit code, or by a signal. The other one is null. */
export interface ExitStatus {
  readonly code: number | null;
  readonly signal: string | null;
}

/** What a dying process must write to standard error: a substring, a RegExp or a match. */
export type ExpectedStderr = string | RegExp | Matcher<string>;

/**
 * Matches a process that exited with this code.
 * @example await expect.exit(() => main(["--bad"]), exitedWithCode(2), "unknown flag");
 */
export function exitedWithCode(code: number): Matcher<ExitStatus> {
  requireArgument(Number.isInteger(code), "exitedWithCode", "an integer", code);
  return statusMatcher(`exits with code ${code}`, `does not exit with code ${code}`, (status) => status.code === code);
}

/**
 * Matches a process that this signal ended.
 * @example await expect.exit(() => process.abort(), killedBySignal("SIGABRT"), "");
 */
export function killedBySignal(signal: `SIG${string}`): Matcher<ExitStatus> {
  const { signals } = (require("node:os") as typeof import("node:os")).constants;
  requireArgument(Object.hasOwn(signals, signal), "killedBySignal", 'the name of a signal, such as "SIGKILL"', signal);
  // By number, since some signals have two names.
  const holds = (status: ExitStatus) => Reflect.get(signals, status.signal ?? "") === Reflect.get(signals, signal);
  return statusMatcher(`is killed by ${signal}`, `is not killed by ${signal}`, holds);
}

export function anyDeath(): Matcher<ExitStatus> {
  return statusMatcher(
    "dies, by a signal or with an exit code other than 0",
    "exits with code 0",
    ({ code }) => code !== 0,
  );
}

function statusMatcher(affirmed: string, denied: string, holds: (status: ExitStatus) => boolean): Matcher<ExitStatus> {
  return buildMatcher(
    (negated) => (negated ? denied : affirmed),
    (status) => holds(status as ExitStatus),
  );
}

export async function checkDeath(statement: unknown, status: unknown, stderr: unknown): Promise<Checked> {
  const host = currentHost();
  const refuse = (advice: string) => ({ complaint: misuse(advice) });
  if (typeof statement !== "function") return refuse("A death test takes a function: write () => statement.");
  if (!Matcher.is(status)) {
    return refuse(`The way to end is exitedWithCode(n) or killedBySignal(name), not ${printToString(status)}.`);
  }
  if (typeof stderr !== "string" && !(stderr instanceof RegExp) && !Matcher.is(stderr)) {
    return refuse(`Standard error is a substring, a RegExp or a matcher, not ${printToString(stderr)}. "" takes any.`);
  }
  if (host?.runDeathTest === undefined) return refuse("A death test needs ttest's own runner: use ttest run.");
  return { complaint: judgeDeath(await host.runDeathTest(statement as () => unknown), status, stderr) };
}

function judgeDeath(outcome: DeathOutcome, status: Matcher<ExitStatus>, stderr: ExpectedStderr): Complaint | undefined {
  if (outcome.kind === "passedOver") return undefined;
  const isText = typeof stderr === "string" || stderr instanceof RegExp;
  const endedRight = outcome.kind === "died" && status.matchAndExplain({ code: outcome.code, signal: outcome.signal });
  if (endedRight && (isText ? hasText(outcome.stderr, stderr) : stderr.matchAndExplain(outcome.stderr)))
    return undefined;
  const output = `its standard error ${isText ? describeText(stderr) : stderr.describe()}`;
  const wanted = stderr === "" ? status.describe() : `${status.describe()}, and ${output}`;
  const actual = `${whatHappened(outcome)}${endedRight ? ", but its standard error does not match" : ""}`;
  const written = labelled("Stderr", clip(outcome.stderr.trimEnd()) || "(empty)");
  return ([subject]) => layout(subject, wanted, actual, written);
}

function whatHappened(outcome: Exclude<DeathOutcome, { kind: "passedOver" }>): string {
  switch (outcome.kind) {
    case "died":
      return outcome.signal === null ? `exits with code ${outcome.code}` : `is killed by ${outcome.signal}`;
    case "returned":
      return "returns, and does not die";
    case "threw":
      return `does not die, but throws an error that its caller could catch: ${outcome.error}`;
    case "unreached":
      return `was never run, because the child process did not get there: ${outcome.reason}`;
  }
}
