import { type CallSite, captureCallSite } from "../../core/call-site.ts";
import type { AnyAction } from "../types.ts";
import { CallPattern } from "./call-pattern.ts";
import type { Layer } from "./layer.ts";

let clock = 0;

/** Orders rules and calls among each other. */
export function nextMoment(): number {
  return ++clock;
}

/** What `expectCall`, `onCall` or `forbidCall` set on a method. */
export abstract class Rule {
  abstract readonly setter: string;
  readonly moment = nextMoment();
  readonly site: CallSite = captureCallSite();
  readonly pattern: CallPattern;

  constructor(
    readonly layer: Layer,
    expected: readonly unknown[],
    isPrefix = false,
  ) {
    this.pattern = new CallPattern(expected, isPrefix);
  }
}

export class DefaultRule extends Rule {
  readonly setter = "onCall";
  action: AnyAction | undefined;
}

export class BanRule extends Rule {
  readonly setter = "forbidCall";
  /** Since the method was last verified. */
  wasBroken = false;

  /** A ban that an extra argument got past would fail nothing, and so go unnoticed. */
  constructor(layer: Layer, expected: readonly unknown[]) {
    super(layer, expected, true);
  }
}
