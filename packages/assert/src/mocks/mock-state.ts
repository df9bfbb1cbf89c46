import { currentSettings, type HostSettings, type Scope } from "../core/host.ts";
import type { MockMethod } from "./mock-method.ts";
import { currentScope } from "./scopes.ts";

/** What a mock does about a call of a method that has no expectations. */
export type Strictness = HostSettings["defaultMockBehavior"];

/** What the methods of one mock share. A mock function or a spy is a mock with one method. */
export class MockState {
  readonly methods: MockMethod[] = [];
  /** The scope that made the mock, or that took it over after that one ended. */
  owner: Scope = currentScope();
  defaultValue: (() => unknown) | undefined;
  /** Scopes whose expectations `allowLeak` has excused. */
  readonly excused = new WeakSet<Scope>();

  constructor(readonly strictness: Strictness = currentSettings().defaultMockBehavior) {}

  /** The scope that a rule set now belongs to. */
  scopeToSet(setter: string): Scope {
    const current = currentScope();
    if (this.owner.isOpen && this.owner.isTest) return this.owner;
    if (!current.isOpen) {
      throw new Error(`${setter}() was called after its test had ended. Await the work that calls it.`);
    }
    if (!this.owner.isOpen) {
      for (const method of this.methods) method.passTo(current);
      this.owner = current;
    }
    return current;
  }
}
