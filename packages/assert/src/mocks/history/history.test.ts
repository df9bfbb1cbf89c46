import {
  anyNumber,
  assert,
  callsOf,
  elementsAre,
  elementsAreArray,
  expect,
  expectCall,
  hasSubstr,
  mockFunction,
  niceMockFunction,
  same,
  strictMockFunction,
  test,
  verifyAndClear,
} from "@ttest/core";
import fc from "fast-check";
import { failuresOf } from "../test-support.ts";

function scramble(value: unknown, seen = new Set()): void {
  if (typeof value !== "object" || value === null || seen.has(value)) return;
  seen.add(value);
  if (value instanceof Date) return void value.setTime(1);
  if (ArrayBuffer.isView(value)) return void new Uint8Array(value.buffer).fill(7);
  const isCollection = value instanceof Map || value instanceof Set;
  for (const inner of isCollection ? value : Object.values(value)) scramble(inner, seen);
  if (isCollection) value.clear();
  else if (Array.isArray(value)) value.push("later");
  else Object.assign(value, { later: true });
}

test("CallHistory", "GivesAnyArgumentAsItWasAtTheCall", () => {
  const anything = fc.anything({ withDate: true, withMap: true, withSet: true, withTypedArray: true });
  const property = fc.property(fc.clone(anything, 2), ([given, twin]) => {
    const send = niceMockFunction();
    send(given);
    scramble(given);
    assert.eq(callsOf(send), [[twin]]);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("CallHistory", "CopiesInstancesCyclesUrlsAndBuffers", () => {
  class Order {
    self = this;
    items = ["tea"];
  }
  const send = niceMockFunction();
  const [order, url, bytes] = [new Order(), new URL("http://a.test/?page=1"), Buffer.from("ab")];
  send(order, url, bytes);
  order.items.pop();
  url.searchParams.set("page", "2");
  bytes.fill(0);
  expect.eq(callsOf(send), [[new Order(), new URL("http://a.test/?page=1"), Buffer.from("ab")]]);
});

test("CallHistory", "KeepsTheIdentityOfWhatHasNotChanged", () => {
  const send = niceMockFunction<(letter: { to: object; text: string }) => void>();
  const letter = { to: {}, text: "a" };
  send(letter);
  expect.same(callsOf(send)[0]?.[0], letter);
  letter.text = "b";
  expect.that(callsOf(send), [[{ to: same(letter.to), text: "a" }]]);
});

test("CallHistory", "RunsNoCodeOfAnArguments", () => {
  const trap = strictMockFunction<() => never>();
  const revoked = Proxy.revocable({}, {});
  revoked.revoke();
  const send = niceMockFunction();
  const withGetter = Object.defineProperty({}, "a", { get: trap, enumerable: true });
  send(withGetter, new Proxy({}, { ownKeys: trap, getPrototypeOf: trap }), revoked.proxy, Object.create(Map.prototype));
  expect.same(callsOf(send)[0]?.[0], withGetter);
});

test("CallHistory", "SaysWhenAnArgumentWasTooLargeToCopy", () => {
  const send = mockFunction();
  expectCall(send).times(2);
  send(new Array(100_000).fill(0));
  expect.that(
    failuresOf(() => verifyAndClear(send)),
    elementsAre(hasSubstr("too large to copy")),
  );
});

test("CallHistory", "KeepsTheLatestCallsAndCountsThemAll", () => {
  const tick = mockFunction<(n: number) => void>();
  expectCall(tick).times(25_000);
  for (let n = 1; n <= 25_000; n++) tick(n);
  const calls = callsOf(tick);
  expect.eq([calls.length, calls[0], calls.at(-1)], [10_000, [15_001], [25_000]]);
});

test("CallsOf", "GivesBackCallsHoweverAlikeOrUnlike", () => {
  const log = mockFunction();
  expectCall(log).times(anyNumber());
  const value = fc.constantFrom(0, -0, Number.NaN, undefined, "a", { id: 1 }, [1.5]);
  const calls = fc.sample(fc.array(value, { maxLength: 70, size: "max" }), { seed: 1, numRuns: 1200 });
  for (const args of calls) log(...args);
  expect.that(callsOf(log), elementsAreArray(calls.map((args) => args.map((arg) => same(arg)))));
});
