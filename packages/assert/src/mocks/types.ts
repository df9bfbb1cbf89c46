import type { Expected } from "../matchers/matcher.ts";

/** A function or a class. */
export type Mockable = ((...args: never[]) => unknown) | (abstract new (...args: never[]) => unknown);

/**
 * What a mock does when it is called. Any function is an action: it gets the call's arguments and `this`.
 * @example
 * const returnsLength = (): Action<[text: string], number> => (text) => text.length;
 * onCall(ruler.measure).willByDefault(returnsLength());
 */
export type Action<Args extends readonly unknown[], Result> = (...args: Args) => Result;

/** An action as the mock machinery sees it. */
export type AnyAction = (this: unknown, ...args: unknown[]) => unknown;

export interface Signature {
  readonly args: readonly unknown[];
  readonly result: unknown;
}

type Signed<Args, Result> = { readonly args: Args; readonly result: Result };

// Where there are fewer than ten overloads, the compiler fills the leading places with the first of them.
type CallOverloads<F> = F extends {
  (...args: infer A0): infer R0;
  (...args: infer A1): infer R1;
  (...args: infer A2): infer R2;
  (...args: infer A3): infer R3;
  (...args: infer A4): infer R4;
  (...args: infer A5): infer R5;
  (...args: infer A6): infer R6;
  (...args: infer A7): infer R7;
  (...args: infer A8): infer R8;
  (...args: infer A9): infer R9;
}
  ? [
      Signed<A0, R0>,
      Signed<A1, R1>,
      Signed<A2, R2>,
      Signed<A3, R3>,
      Signed<A4, R4>,
      Signed<A5, R5>,
      Signed<A6, R6>,
      Signed<A7, R7>,
      Signed<A8, R8>,
      Signed<A9, R9>,
    ]
  : never;

type NewOverloads<F> = F extends {
  new (...args: infer A0): infer R0;
  new (...args: infer A1): infer R1;
  new (...args: infer A2): infer R2;
  new (...args: infer A3): infer R3;
  new (...args: infer A4): infer R4;
}
  ? Signed<A0, R0> | Signed<A1, R1> | Signed<A2, R2> | Signed<A3, R3> | Signed<A4, R4>
  : F extends abstract new (
        ...args: infer Args
      ) => infer Instance
    ? Signed<Args, Instance>
    : never;

/** One overload of `F`; of a class, any overload of its constructor. */
export type Overload<F, Place extends number> = [CallOverloads<F>] extends [never]
  ? NewOverloads<F>
  : CallOverloads<F>[Place];

/** Every way to call `F`, as a union. */
export type AnyOverload<F> = CallOverloads<F>[number] | NewOverloads<F>;

type EachExpected<Args extends readonly unknown[]> = { [Place in keyof Args]: Expected<Args[Place]> };

/** A value or a matcher for each parameter. */
export type MatchersFor<S extends Signature> = EachExpected<S["args"]>;

type At<Args extends readonly unknown[], Place extends number> = Args extends unknown ? Args[Place] : never;

/** One parameter list for all of `S`: a function that leaves out parameters does not fit a union of lists. */
export type ArgumentsOf<S extends Signature, Args extends readonly unknown[] = S["args"]> = [Args] extends [
  (Args extends unknown ? (args: Args) => void : never) extends (args: infer Common) => void ? Common : never,
]
  ? Args
  : [At<Args, 0>, At<Args, 1>, At<Args, 2>, At<Args, 3>, At<Args, 4>, ...unknown[]];
