import { atLeast, type Cardinality, exactly } from "../cardinalities.ts";
import type { AnyAction } from "../types.ts";
import { Rule } from "./rule.ts";

/** An expectation's state, and gMock's rules for it. */
export class ExpectationRule extends Rule {
  readonly setter = "expectCall";
  readonly onceActions: AnyAction[] = [];
  repeatedAction: AnyAction | undefined;
  readonly prerequisites: ExpectationRule[] = [];
  retiresOnSaturation = false;
  statedCardinality: Cardinality | undefined;
  callCount = 0;
  /** The expectation whose call retired this one: itself, on saturation. */
  retiredBy: ExpectationRule | undefined;
  hasCheckedActionCount = false;
  /** Set once no call can reach it any more, to why. */
  endedBy: "verification" | "scope" | undefined;
  /** Called after each change that `satisfied()` may be waiting for. */
  onChange: (() => void) | undefined;
  #inferred: Cardinality | undefined;

  get cardinality(): Cardinality {
    if (this.statedCardinality) return this.statedCardinality;
    const count = this.onceActions.length;
    this.#inferred ??= this.repeatedAction ? atLeast(count) : exactly(Math.max(count, 1));
    return this.#inferred;
  }

  addAction(action: AnyAction, isRepeated: boolean): void {
    if (isRepeated) this.repeatedAction = action;
    else this.onceActions.push(action);
    this.#inferred = undefined;
  }

  get isSatisfied(): boolean {
    return this.cardinality.isSatisfiedBy(this.callCount);
  }

  get isSaturated(): boolean {
    return this.cardinality.isSaturatedBy(this.callCount);
  }

  get isOverSaturated(): boolean {
    return this.isSaturated && !this.isSatisfied;
  }

  /** The nearest expectations that must be satisfied before this one takes a call, and are not. */
  unmetPrerequisites(): readonly ExpectationRule[] {
    if (this.prerequisites.length === 0) return NONE;
    const unmet: ExpectationRule[] = [];
    const reached = new Set(this.prerequisites);
    for (const earlier of reached) {
      if (!earlier.isSatisfied) unmet.push(earlier);
      // All that precedes a retired expectation was satisfied when it retired, and can no longer change.
      else if (!earlier.retiredBy) for (const before of earlier.prerequisites) reached.add(before);
    }
    return unmet;
  }

  /** Counts a call that is within the cardinality, and gives its action, if there is one. */
  take(): AnyAction | undefined {
    this.count();
    if (this.prerequisites.length > 0) this.#retirePrerequisites();
    if (this.retiresOnSaturation && this.isSaturated) this.retiredBy = this;
    return this.callCount <= this.onceActions.length ? this.onceActions[this.callCount - 1] : this.repeatedAction;
  }

  count(): void {
    this.callCount++;
    this.onChange?.();
  }

  end(cause: "verification" | "scope"): void {
    this.endedBy = cause;
    this.onChange?.();
  }

  #retirePrerequisites(): void {
    const pending = [...this.prerequisites];
    for (const earlier of pending) {
      if (earlier.retiredBy) continue;
      earlier.retiredBy = this;
      for (const before of earlier.prerequisites) pending.push(before);
    }
  }
}

const NONE: readonly ExpectationRule[] = [];
