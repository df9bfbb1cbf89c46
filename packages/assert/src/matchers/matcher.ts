/** Takes a clause that says why a value did or did not match, such as "whose element #2 is 5". */
export type Explain = (clause: string) => void;

/** A test of a value that can describe itself and explain its verdict. `defineMatcher` makes one. */
export abstract class Matcher<in T> {
  readonly #isMatcher = true;

  /** Never set: as a property, it makes the compiler check `T` strictly, which it does not do for methods. */
  declare readonly "~accepts"?: (value: T) => void;

  /** Never set. The same, for where the place of a matcher must not decide its `T`. */
  declare readonly "~suits"?: (value: NoInfer<T>) => void;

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

/** A matcher of any type. One that is written in its place is a matcher of `unknown`. */
export type AnyMatcher = Pick<Matcher<never>, "describe" | "describeNegation">;

/** A matcher of one member of a union, such as `endsWith` for a `string | URL`. The other members are mismatches. */
type MatcherOfMember<T> = T extends null | undefined ? never : AnyMatcher & { readonly "~suits"?: (value: T) => void };

/** A value of type `T`, a matcher of it, or such a value with matchers anywhere inside. */
export type Expected<T> = T | Matcher<T> | MatcherOfMember<T> | WithMatchersInside<T>;

type WithMatchersInside<T> = T extends (...args: never[]) => unknown
  ? never
  : T extends ReadonlyMap<infer Key, infer Value>
    ? ReadonlyMap<Expected<Key>, Expected<Value>>
    : T extends ReadonlySet<infer Element>
      ? ReadonlySet<Expected<Element>>
      : T extends object
        ? { readonly [Key in keyof T]: Expected<T[Key]> }
        : never;
