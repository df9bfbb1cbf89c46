import { printToString } from "../printing/print.ts";
import { requireArgument } from "./arguments.ts";
import { buildMatcher } from "./build-matcher.ts";
import { judgePart, wrongKind } from "./explanation.ts";
import { type Expected, Matcher } from "./matcher.ts";
import { firstFew, outline } from "./text.ts";
import { toMatcher } from "./to-matcher.ts";
import type { Operand } from "./types.ts";
import { threw } from "./user-code.ts";
import { every, judge, type Verdict } from "./verdict.ts";

/** A field of any member of a union. Where the type is not known, any name will do. */
type FieldName<T> = unknown extends T ? PropertyKey : T extends unknown ? keyof T : never;

type FieldType<T, Name> = unknown extends T ? unknown : T extends unknown ? T[Name & keyof T] : never;

type SomeFields<T> = unknown extends T ? object : { readonly [Name in FieldName<T>]?: Expected<FieldType<T, Name>> };

/**
 * Matches a value that has the property `name`, its own or inherited, with a value that matches `expected`.
 * @example expectCall(mailer.send, field("to", endsWith("@example.com")));
 */
export function field<T, Name extends FieldName<T> = FieldName<T>>(
  name: Name,
  expected: Operand<FieldType<T, Name>>,
): Matcher<T> {
  requireArgument(["string", "number", "symbol"].includes(typeof name), "field", "the name of a property", name);
  return fieldMatcher(name, toMatcher<unknown>(expected));
}

/**
 * Matches a value that has each of `fields`, whatever else it has. A nested plain object is compared whole.
 * @example expect.that(response, hasFields({ status: 200, body: hasFields({ id: gt(0) }) }));
 */
export function hasFields<T>(fields: NoInfer<SomeFields<T>>): Matcher<T> {
  const entries = fieldsOf(fields).map(([name, expected]) => ({ name, matcher: toMatcher(expected) }));
  const matchers = entries.map(({ name, matcher }) => fieldMatcher(name, matcher));
  if (matchers.length === 1) return matchers[0] as Matcher<T>;
  return buildMatcher(
    (negated) =>
      outline(
        `${negated ? "does not have" : "has"} these fields:`,
        firstFew(entries, ({ name, matcher }) => `${printToString(name)} ${matcher.describe()}`),
      ),
    (value, explain) => {
      if (value == null) return wrongKind(value, "an object", explain);
      if (!explain) return every(matchers.length, (index) => judge(matchers[index] as Matcher<unknown>, value));
      const wrong = new Set<string>();
      const verdicts = matchers.map((matcher): Verdict => {
        const verdict = judge(matcher, value);
        if (!verdict) judge(matcher, value, (clause) => wrong.add(clause));
        return verdict;
      });
      if (wrong.size > 0) explain(firstFew([...wrong], (clause) => clause).join(",\nand "));
      return every(verdicts.length, (index) => verdicts[index]);
    },
  );
}

/** A Map, an Error or a matcher has no enumerable fields, so taking one would match every object. */
function fieldsOf(fields: unknown): [PropertyKey, unknown][] {
  const wanted = "an object with the fields to look for";
  requireArgument(typeof fields === "object" && fields !== null && !Matcher.is(fields), "hasFields", wanted, fields);
  const copy: Record<PropertyKey, unknown> = { ...fields };
  const names = Reflect.ownKeys(copy);
  const isPlain = [Object.prototype, null].includes(Object.getPrototypeOf(fields));
  requireArgument(isPlain || names.length > 0, "hasFields", wanted, fields);
  return names.map((name) => [name, copy[name]]);
}

export function fieldMatcher(name: PropertyKey, matcher: Matcher<unknown>): Matcher<unknown> {
  const lead = () => `whose field ${printToString(name)} is`;
  return buildMatcher(
    (negated) => `has ${negated ? "no" : "a"} field ${printToString(name)} that ${matcher.describe()}`,
    (value, explain) => {
      if (value == null) return wrongKind(value, "an object", explain);
      let content: unknown;
      try {
        content = (value as Record<PropertyKey, unknown>)[name];
        if (content === undefined && !(name in Object(value))) {
          if (Object(value) !== value || value instanceof Promise) return wrongKind(value, "an object", explain);
          explain?.(`which has no field ${printToString(name)}`);
          return false;
        }
      } catch (error) {
        return threw(explain ? `reading the field ${printToString(name)}` : "", error, explain);
      }
      return judgePart(matcher, content, lead, explain);
    },
  );
}
