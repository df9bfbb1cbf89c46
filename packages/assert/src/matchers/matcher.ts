/** Takes a clause that says why a value did or did not match, such as "whose element #2 is 5". */
export type Explain = (clause: string) => void;

/** A test of a value that can describe itself and explain its verdict. `defineMatcher` makes one. */
export abstract class Matcher<in T> {
  readonly #isMatcher = true;

  /** Never set: as a property, it makes the compiler check `T` strictly, which it does not do for methods. */
  declare readonly "~accepts"?: (value: T) => void;

  /** Runs no code of `value`'s, so it is safe on proxies and mocks. */
  static is(value: unknown): value is Matcher<unknown> {
    return typeof value === "object" && value !== null && #isMatcher in value;
  }

  /** Without `explain`, builds no text. */
  abstract matchAndExplain(value: T, explain?: Explain): boolean;

  /** A verb phrase, such as "is greater than 5". */
  abstract describe(): string;

  abstract describeNegation(): string;
}

/** A value of type `T`, a matcher of it, or such a value with matchers anywhere inside. */
export type Expected<T> = T | Matcher<T> | WithMatchersInside<T>;

type WithMatchersInside<T> = T extends (...args: never[]) => unknown
  ? never
  : T extends ReadonlyMap<infer Key, infer Value>
    ? ReadonlyMap<Expected<Key>, Expected<Value>>
    : T extends ReadonlySet<infer Element>
      ? ReadonlySet<Expected<Element>>
      : T extends object
        ? { readonly [Key in keyof T]: Expected<T[Key]> }
        : never;
