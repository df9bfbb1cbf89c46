import {
  callsOf,
  captureFailures,
  doDefault,
  elementsAre,
  expect,
  expectCall,
  forbidCall,
  mock,
  mockFunction,
  onCall,
  restoreSpy,
  returns,
  spy,
  spyGetter,
  spySetter,
  startsWith,
  test,
} from "@ttest/core";
import { failuresOf } from "../test-support.ts";

// biome-ignore-start lint/complexity/noThisInStatic: a spied class must cope with this
class Counter {
  static #made = 0;
  static get made() {
    return this.#made;
  }
  static next() {
    return ++this.#made;
  }
  #count: number;
  constructor(start = 0) {
    this.#count = start;
  }
  get count() {
    return this.#count;
  }
  set count(count) {
    this.#count = count;
  }
  add(n: number) {
    this.#count += n;
    return this.#count;
  }
}
// biome-ignore-end lint/complexity/noThisInStatic: see above

test("Spy", "CallsTheRealMethodUntilToldOtherwise", () => {
  const counter = new Counter();
  const add = spy(counter, "add");
  onCall(add, 100).willByDefault(returns(-1));
  expect.eq([counter.add(2), counter.add(100), counter.add(3)], [2, -1, 5]);
  expect.eq(callsOf(counter.add), [[2], [100], [3]]);
  expect.eq([add.name, add.length, Object.keys(counter)], ["add", 1, []]);
});

test.each<PropertyDescriptor | undefined>([
  undefined,
  { value: () => 1, enumerable: false, writable: false, configurable: true },
  { value: () => 1, enumerable: true, writable: true, configurable: false },
  { get: () => () => 1, enumerable: true, configurable: true },
])("Spy", "RestoresThePropertyExactly", (descriptor) => {
  const target: { run(): number } = Object.create({ run: () => 1 });
  if (descriptor) Object.defineProperty(target, "run", descriptor);
  const before = Object.getOwnPropertyDescriptors(target);
  const run = spy(target, "run");
  onCall(run).willByDefault(returns(2));
  expect.same(spy(target, "run"), run);
  expect.eq(target.run(), 2);
  restoreSpy(run);
  expect.eq(Object.getOwnPropertyDescriptors(target), before);
  expect.eq(run(), 1);
});

test("Spy", "OnAnInstanceLiesOverOneOnThePrototype", () => {
  const [one, other] = [new Counter(), new Counter()];
  const all = spy(Counter.prototype, "add");
  const own = spy(one, "add");
  one.add(1);
  other.add(2);
  expect.eq([callsOf(own), callsOf(all)], [[[1]], [[1], [2]]]);
});

test("Spy", "OnAClassKeepsNewInstanceofStaticsAndSubclasses", () => {
  const module = { Counter };
  const fake = mock(Counter);
  expectCall(spy(module, "Counter"), 5).times(2).willOnce(doDefault()).willOnce(returns(fake));
  expectCall(module.Counter, 6);
  const made = new module.Counter(5);
  expect.eq([made.add(1), made instanceof Counter, new Counter() instanceof module.Counter], [6, true, true]);
  expect.same(new module.Counter(5), fake);
  expect.eq(module.Counter.next(), module.Counter.made);
  class Sub extends module.Counter {}
  expect.instanceOf(new Sub(6), Sub);
});

test("Spy", "OnAccessorsMayBeRestoredInAnyOrder", () => {
  const counter = new Counter(1);
  const get = spyGetter(counter, "count");
  const set = spySetter(counter, "count");
  expect.same(spyGetter(counter, "count"), get);
  expectCall(set, 4);
  expectCall(get).willOnce(returns(9)).willOnce(doDefault());
  counter.count = 4;
  expect.eq([counter.count, counter.count], [9, 4]);
  restoreSpy(get);
  expect.eq(counter.count, 4);
  restoreSpy(set);
  expect.eq(Reflect.ownKeys(counter), []);
});

test("Spy", "OnAPlainValueKeepsRealWrites", () => {
  const settings = { level: 1 };
  const set = spySetter(settings, "level");
  settings.level = 2;
  expect.eq([settings.level, callsOf(set)], [2, [[2]]]);
  restoreSpy(set);
  expect.eq(Object.getOwnPropertyDescriptors(settings), Object.getOwnPropertyDescriptors({ level: 2 }));
});

const TOOLS: [object, string][] = [
  [Array.prototype, "push"],
  [Array.prototype, "map"],
  [String.prototype, "startsWith"],
  [Function.prototype, "call"],
  [WeakMap.prototype, "get"],
  [Map.prototype, "set"],
  [Object, "keys"],
  [Reflect, "apply"],
  [Date, "now"],
  [JSON, "stringify"],
  [console, "log"],
  [Math, "random"],
  [process, "cwd"],
  [globalThis, "Set"],
  [globalThis, "Error"],
];

test.each(TOOLS)("Spy", "RecordsNoneOfTtestsOwnCalls", ([target, name]) => {
  const tool = spy(target as Record<string, () => void>, name);
  const send = mockFunction();
  expectCall(send, { list: [1] });
  send({ list: [1] });
  const failures = captureFailures(() => {
    send({ list: [2] });
    expect.eq({ a: new Date(0) }, { a: new Date(1) });
  });
  expect.eq([failures.length, callsOf(tool)], [2, []]);
});

test("Spy", "OnABuiltInSeesTheProjectsCalls", () => {
  const list: number[] = [];
  expectCall(spy(Array.prototype, "push"), 1).willOnce(doDefault());
  onCall(spy(Math, "random")).willByDefault(returns(0.5));
  list.push(1);
  expect.eq([list, Math.random()], [[1], 0.5]);
});

test("Spy", "IsNamedAsTheSourceNamesIt", () => {
  forbidCall(spy(Counter, "next"));
  expect.that(
    failuresOf(() => Counter.next()),
    elementsAre(startsWith("Forbidden call: Counter.next()")),
  );
});

test("Spy", "RefusesWhatItCannotReplace", () => {
  const counter = new Counter();
  expect.throws(() => spy(counter, "ad" as never), 'Did you mean "add"?');
  expect.throws(() => spy(Counter, "add" as never), "the class's prototype");
  expect.throws(() => spy(counter, "count" as never), "use spyGetter()");
  expect.throws(() => spy(Object.freeze({ run() {} }), "run"), "frozen");
  expect.throws(() => spy(undefined as never, "run" as never), "an object, a class or a module");
  expect.throws(() => spySetter(Counter, "made"), "read-only");
  expect.throws(() => restoreSpy(() => {}), "what spy()");
});

test("SpyGetter", "SaysWhatToDoForAnEnvironmentVariable", () => {
  expect.throws(() => spyGetter(process.env, "PATH"), "Assign the variable");
});
