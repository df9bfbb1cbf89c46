import type { Scope } from "../../core/host.ts";
import { CallHistory, type LatestCalls } from "../history/call-history.ts";
import type { MockMethod } from "../mock-method.ts";
import type { ExpectationRule } from "./expectation-rule.ts";
import type { BanRule, DefaultRule } from "./rule.ts";

/**
 * The rules that one test, suite or file set on one method, oldest first, and the calls that it made. A test's layer
 * lies over its suite's and its file's, and no other test sees it.
 */
export class Layer {
  expectations: ExpectationRule[] = [];
  defaults: DefaultRule[] = [];
  readonly bans: BanRule[] = [];
  readonly history = new CallHistory();
  /** The last calls of the tests that ran over this layer and have ended, for the report of an unmet expectation. */
  innerCalls: LatestCalls = { total: 0, calls: [] };
  failureCount = 0;
  warningCount = 0;

  constructor(
    readonly method: MockMethod,
    readonly scope: Scope,
  ) {}
}

/** From a scope's own layer outwards. */
export type Layers = readonly [own: Layer, ...outer: Layer[]];

export function newestFirst(layers: Layers): ExpectationRule[] {
  return layers.flatMap((layer) => layer.expectations.toReversed());
}
