import type { TestPartResult } from "@ttest/events";
import type { ExpectedError } from "../core/error-matching.ts";
import type { Class } from "../core/values.ts";
import { _ } from "../matchers/anything.ts";
import { requireArgument, requireFunction } from "../matchers/arguments.ts";
import { same } from "../matchers/identity.ts";
import { instanceOf } from "../matchers/kinds.ts";
import type { Matcher } from "../matchers/matcher.ts";
import { doubleEq, floatEq, near } from "../matchers/numbers.ts";
import { ge, gt, le, lt } from "../matchers/ordering.ts";
import { strCaseEq, strCaseNe } from "../matchers/strings.ts";
import { isNull, notNull } from "../matchers/truth.ts";
import { collectParts } from "./capture.ts";
import { checkAgainst, checkEqual, checkThat, checkUnequal } from "./comparison.ts";
import { type Complaint, misuse } from "./complaint.ts";
import { anyDeath, checkDeath } from "./death.ts";
import { checkEventually, type EventuallyOptions } from "./eventually.ts";
import { type Checked, checkNoThrow, checkThrows } from "./exceptions.ts";
import { checkNoFatalFailure, checkOneFailure } from "./expected-failures.ts";
import { checkRejects, checkResolves } from "./promises.ts";
import { complain, type Severity, settleLater } from "./settle.ts";
import { checkPredicate, checkTruth } from "./truth.ts";
import type { Expect } from "./types.ts";

type Members = Record<keyof Expect, unknown>;

/** The members of `expect` or of `assert`, which differ only in what a failure does. */
export function membersOf(family: "expect" | "assert", severity: Severity): Members {
  function settle(complaint: Complaint | undefined, message: unknown): void {
    if (complaint) complain(severity, complaint, message);
  }

  function settleWithValue({ complaint, value }: Checked, message: unknown): unknown {
    return complaint ? complain(severity, complaint, message) : value;
  }

  function comparing<Operand>(toMatcher: (operand: Operand) => Matcher<never>) {
    return (actual: unknown, operand: Operand, message?: unknown) =>
      settle(checkAgainst(actual, toMatcher(operand), operand), message);
  }

  function settleParts(
    parts: TestPartResult[] | Promise<TestPartResult[]>,
    check: (parts: TestPartResult[]) => Complaint | undefined,
    message: unknown,
  ): unknown {
    if (Array.isArray(parts)) return settle(check(parts), message);
    return settleLater(severity, message, async () => ({ complaint: check(await parts) }));
  }

  function expectingFailure(kind: Severity) {
    return (fn: () => unknown, substring: string, message?: unknown) => {
      requireFunction(`${family}.${kind}Failure`, fn);
      requireArgument(typeof substring === "string", `${family}.${kind}Failure`, "a substring", substring);
      return settleParts(collectParts(fn, false), (parts) => checkOneFailure(parts, kind, substring), message);
    };
  }

  return {
    true: (value: unknown, message?: unknown) => settle(checkTruth(family, value, true), message),
    false: (value: unknown, message?: unknown) => settle(checkTruth(family, value, false), message),
    null: (value: unknown, message?: unknown) =>
      settle(value == null ? undefined : checkThat(value, isNull()), message),
    notNull: (value: unknown, message?: unknown) =>
      settle(value == null ? checkThat(value, notNull()) : undefined, message),
    instanceOf: (value: unknown, type: Class, message?: unknown) => settle(checkThat(value, instanceOf(type)), message),

    eq: (actual: unknown, expected: unknown, message?: unknown) => settle(checkEqual(actual, expected), message),
    ne: (actual: unknown, unwanted: unknown, message?: unknown) =>
      settle(checkUnequal(family, actual, unwanted), message),
    same: comparing(same<unknown>),
    lt: comparing(lt),
    le: comparing(le),
    gt: comparing(gt),
    ge: comparing(ge),
    strCaseEq: comparing(strCaseEq),
    strCaseNe: comparing(strCaseNe),
    floatEq: comparing(floatEq),
    doubleEq: comparing(doubleEq),
    near: (actual: unknown, expected: number, absError: number, message?: unknown) =>
      settle(checkAgainst(actual, near(expected, absError), expected), message),

    that(...args: [value: unknown, expected: unknown, message?: unknown]) {
      const advice = "that takes a value and a matcher, as in that(value, gt(0)).";
      settle(args.length < 2 ? misuse(`${family}.${advice}`) : checkThat(args[0], args[1]), args[2]);
    },
    pred(predicate: (...args: unknown[]) => unknown, ...args: unknown[]) {
      const last = args.at(-1);
      const hasMessage = args.length === predicate?.length + 1 && args.length > 1 && isMessage(last);
      settle(
        checkPredicate(family, predicate, args, args.length - (hasMessage ? 1 : 0)),
        hasMessage ? last : undefined,
      );
    },

    throws: (fn: unknown, expected?: ExpectedError, message?: unknown) =>
      settleWithValue(checkThrows(family, fn, expected), message),
    noThrow: (fn: unknown, message?: unknown) => settleWithValue(checkNoThrow(family, fn), message),

    resolves: (promise: unknown, ...rest: [expected?: unknown, message?: unknown]) =>
      settleLater(severity, rest[1], () => checkResolves(family, promise, rest.length === 0 ? _ : rest[0])),
    rejects: (promise: unknown, expected?: ExpectedError, message?: unknown) =>
      settleLater(severity, message, () => checkRejects(family, promise, expected)),
    eventually(probe: unknown, expected: unknown, third?: unknown, fourth?: unknown) {
      const [options, message] = isMessage(third) ? [{}, third] : [third ?? {}, fourth];
      return settleLater(severity, message, ({ scope }) =>
        checkEventually(family, probe, expected, options as EventuallyOptions, scope),
      );
    },

    death: (statement: unknown, stderr: unknown, message?: unknown) =>
      settleLater(severity, message, () => checkDeath(statement, anyDeath(), stderr)),
    exit: (statement: unknown, status: unknown, stderr: unknown, message?: unknown) =>
      settleLater(severity, message, () => checkDeath(statement, status, stderr)),

    fatalFailure: expectingFailure("fatal"),
    nonfatalFailure: expectingFailure("nonfatal"),
    noFatalFailure(fn: () => unknown, message?: unknown) {
      requireFunction(`${family}.noFatalFailure`, fn);
      return settleParts(collectParts(fn, true), checkNoFatalFailure, message);
    },
  };
}

function isMessage(value: unknown): boolean {
  return typeof value === "string" || (typeof value === "function" && value.length === 0);
}
