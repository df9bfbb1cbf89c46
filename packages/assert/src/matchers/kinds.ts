import type { Class } from "../core/values.ts";
import { requireArgument } from "./arguments.ts";
import { buildMatcher } from "./build-matcher.ts";
import type { Matcher } from "./matcher.ts";
import { described, is } from "./text.ts";
import { toMatcher } from "./to-matcher.ts";
import type { Operand } from "./types.ts";
import { isInstance } from "./user-code.ts";
import { judge } from "./verdict.ts";

interface TypesByName {
  bigint: bigint;
  boolean: boolean;
  function: (...args: never[]) => unknown;
  number: number;
  object: object;
  string: string;
  symbol: symbol;
  undefined: undefined;
}

const TYPE_NAMES = ["bigint", "boolean", "function", "number", "object", "string", "symbol", "undefined"];

/**
 * Matches an instance of `type` or of a subclass, which also matches `inner` if one is given.
 * @example expect.that(error, instanceOf(HttpError, field("status", 404)));
 */
export function instanceOf<T>(type: Class<T>, ...inner: [inner?: Operand<T>]): Matcher<unknown> {
  const isClass =
    typeof type === "function" && (type.prototype !== undefined || Object.hasOwn(type, Symbol.hasInstance));
  requireArgument(isClass, "instanceOf", "a class", type);
  return narrowing(`an instance of ${type.name || "an anonymous class"}`, (value) => isInstance(value, type), inner);
}

/**
 * Matches a value with that `typeof`, which also matches `inner` if one is given. Null is not an `"object"`.
 * @example expect.that(id, anyOf(ofType("number"), ofType("string", startsWith("u-"))));
 */
export function ofType<Name extends keyof TypesByName>(
  name: Name,
  ...inner: [inner?: Operand<TypesByName[Name]>]
): Matcher<unknown> {
  requireArgument(TYPE_NAMES.includes(name), "ofType", `one of ${TYPE_NAMES.join(", ")}`, name);
  return narrowing(`of type ${name}`, (value) => typeof value === name && value !== null, inner);
}

function narrowing(kind: string, isOfKind: (value: unknown) => boolean, inner: readonly unknown[]): Matcher<unknown> {
  const matcher = inner.length > 0 ? toMatcher(inner[0]) : undefined;
  return buildMatcher(
    (negated) =>
      `${is(negated)} ${kind}${matcher ? `${negated ? ", or" : " and"} ${described(matcher, negated)}` : ""}`,
    (value, explain) => {
      if (isOfKind(value)) return matcher ? judge(matcher, value, explain) : true;
      if (matcher) explain?.(`which is not ${kind}`);
      return false;
    },
  );
}
