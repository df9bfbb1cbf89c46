import { isObject } from "../../core/values.ts";
import { apply } from "../actions/perform.ts";
import { dispatch } from "../dispatch.ts";
import { registerFunction } from "../mock-function.ts";
import { MockMethod, type NewTarget } from "../mock-method.ts";
import { MockState } from "../mock-state.ts";
import { isOwnWork } from "../own-work.ts";
import { isAsyncFunction, sourceOf } from "../reflection.ts";
import { mockFunctions } from "../registry.ts";
import type { AnyAction } from "../types.ts";
import { isCalledByTtest, mayBeOwnTool } from "./own-calls.ts";

const { construct } = Reflect;
const retired = new WeakSet<object>();

/** A mock function in the place of a real one. It has the real one's name, prototype and static members. */
export class StandIn {
  readonly fake: AnyAction;
  #isActive = true;

  constructor(target: object, real: AnyAction, name: () => string) {
    const callReal = (self: unknown, args: unknown[], newTarget: NewTarget): unknown =>
      newTarget ? construct(real, args, newTarget === (fake as unknown) ? real : newTarget) : apply(real, self, args);
    const options = { name, isAsync: isAsyncFunction(real), implementation: callReal };
    const method = new MockMethod(new MockState("nice"), options);
    const isOwnTool = mayBeOwnTool(target, real);
    const passesOn = (trap: (...args: never[]) => unknown): boolean =>
      !this.#isActive || isOwnWork() || (isOwnTool && isCalledByTtest(trap));

    function onCall(_real: unknown, self: unknown, args: unknown[]): unknown {
      return passesOn(onCall) ? apply(real, self, args) : dispatch(method, self, args, undefined);
    }
    function onNew(_real: unknown, args: unknown[], type: unknown): object {
      const newTarget = type as NonNullable<NewTarget>;
      const made = passesOn(onNew)
        ? callReal(undefined, args, newTarget)
        : dispatch(method, undefined, args, newTarget);
      return isObject(made) || typeof made === "function" ? made : Object.create(newTarget.prototype);
    }
    const fake: AnyAction = new Proxy(real, {
      apply: onCall,
      construct: onNew,
      ...privateStaticsTraps(real, () => fake),
    });
    registerFunction(fake, method);
    this.fake = fake;
  }

  /** From now on, whoever has kept the fake reaches the real function. */
  retire(): void {
    this.#isActive = false;
    retired.add(this.fake);
  }

  static isRetired(fake: object): boolean {
    return retired.has(fake);
  }
}

const PRIVATE_STATIC = /\bstatic\s+(?:(?:async|get|set|accessor)\s+)?\*?\s*#/;

/** A static member that reads `this.#field` needs the real class as `this`. */
function privateStaticsTraps(real: AnyAction, fake: () => unknown): ProxyHandler<AnyAction> {
  if (!PRIVATE_STATIC.test(sourceOf(real))) return {};
  const unwrapped = (self: unknown): unknown => (self === fake() ? real : self);
  const adapted = new WeakMap<object, unknown>();
  const onRealClass: ProxyHandler<AnyAction> = { apply: (member, self, args) => apply(member, unwrapped(self), args) };
  return {
    get(_real, key, receiver) {
      const member = Reflect.get(real, key, unwrapped(receiver));
      // A proxy may not alter a frozen property.
      const isReplaceable = Reflect.getOwnPropertyDescriptor(real, key)?.configurable;
      if (typeof member !== "function" || !isReplaceable || mockFunctions.has(member)) return member;
      if (!adapted.has(member)) adapted.set(member, new Proxy(member, onRealClass));
      return adapted.get(member);
    },
    set: (_real, key, value, receiver) => Reflect.set(real, key, value, unwrapped(receiver)),
  };
}
