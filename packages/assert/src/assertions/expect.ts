import { membersOf } from "./members.ts";
import { complain } from "./settle.ts";
import type { Assert, Expect } from "./types.ts";

/** What `expect(x).toBe(y)` and `assert(x)` reach when nothing has checked the types. */
function refusingCall(advice: (subject: string) => string): () => void {
  return () => complain("fatal", ([subject = "actual"]) => advice(subject), undefined);
}

/**
 * Assertions that record a failure and go on. The actual value comes first.
 * @example expect.eq(cart.total(), 30);
 */
export const expect: Expect = Object.assign(
  refusingCall(
    (subject) =>
      `expect is not a function, so expect(${subject}).toBe(...) and its like check nothing. Write one of:\n` +
      `  expect.eq(${subject}, expected)    for toEqual, and toBe of a primitive\n` +
      `  expect.same(${subject}, expected)  for toBe of an object\n` +
      `  expect.that(${subject}, matcher)   for the rest`,
  ),
  membersOf("expect", "nonfatal"),
) as Expect;

/**
 * Assertions that record a failure and end the test, from any depth. Catching what they throw does not undo that.
 * @example assert.notNull(user); // from here on, user is not null
 */
export const assert: Assert = Object.assign(
  refusingCall((subject) => `assert is not a function. Write assert.true(${subject}).`),
  membersOf("assert", "fatal"),
) as Assert;
