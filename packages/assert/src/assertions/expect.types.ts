import { gt, hasSubstr } from "../matchers/public.ts";
import { addEquality, assert, assertTypeEq, type CapturedFailure, captureFailures, expect, fail } from "./public.ts";

interface Animal {
  name: string;
  age?: number;
}

declare const animal: Animal;
declare const dog: Animal & { tricks: string[] };
declare const state: "on" | "off";
declare const text: string;
declare const maybe: number | undefined;
declare const anything: unknown;
declare const result: { ok: true; value: number } | { ok: false };

class Token {
  private constructor(readonly id: number) {}
}

export function equality<T>(a: T, b: T): void {
  expect.eq(a, b);
  expect.eq(1, 2);
  expect.eq(state, "on");
  expect.eq(state, text);
  expect.eq(text, state);
  expect.eq(maybe, undefined);
  expect.eq(5, maybe);
  expect.eq([1][0], undefined);
  expect.eq(anything, { a: 1 });
  expect.eq(5, anything);
  expect.eq(animal, dog);
  expect.eq(dog, animal);
  expect.eq([animal], []);
  expect.eq(animal, { name: hasSubstr("x"), age: gt(1) });
  expect.eq(new Map([["a", 1]]), new Map([["a", gt(0)]]));
  expect.eq(result, { ok: false });
  expect.same(dog, animal);
  expect.lt(maybe, 2n);
  // @ts-expect-error unrelated types
  expect.eq(1, "1");
  // @ts-expect-error not one of the union
  expect.eq(state, "of");
  // @ts-expect-error a wrong field
  expect.eq(animal, { name: 1 });
  // @ts-expect-error a matcher of another type
  expect.eq(1, hasSubstr("1"));
  // @ts-expect-error a forgotten await
  expect.eq(Promise.resolve(1), 1);
  // @ts-expect-error unrelated types
  expect.lt(1, "2");
  // @ts-expect-error Jest's form
  expect(1).toBe(1);
}

export function narrowing(): void {
  assert.notNull(maybe);
  assertTypeEq<typeof maybe, number>();
  assert.true(result.ok);
  assertTypeEq<typeof result.value, number>();
  assert.instanceOf(anything, Token);
  assertTypeEq<typeof anything, Token>();
  if (state === "on") fail();
  assertTypeEq<typeof state, "off">();
}

export async function results(): Promise<void> {
  const error = assert.throws(() => {}, RangeError);
  assertTypeEq<typeof error, RangeError>();
  const perhaps = expect.throws(() => {}, RangeError);
  assertTypeEq<typeof perhaps, RangeError | undefined>();
  const value = await assert.eventually(async () => 1, gt(0));
  assertTypeEq<typeof value, number>();
  const captured = [captureFailures(() => fail()), captureFailures(() => {}), await captureFailures(async () => {})];
  assertTypeEq<typeof captured, CapturedFailure[][]>();
  // @ts-expect-error the promise holds a number
  await expect.resolves(Promise.resolve(1), "1");
}

const divides = (a: number, b: number) => b % a === 0;
expect.pred(divides, 2, 4);
expect.pred(divides, 2, 4, "a note");
expect.pred((n) => n > 0, 1);
// @ts-expect-error a wrong argument
expect.pred(divides, 2, "4");

addEquality(Token, (a, b) => a.id === b.id);
// @ts-expect-error unknown is not any particular type
assertTypeEq<unknown, string>();
// @ts-expect-error readonly is part of the type
assertTypeEq<{ readonly a: 1 }, { a: 1 }>();
