import { inspect } from "node:util";
import {
  _,
  defineMatcher,
  elementsAre,
  expect,
  expectCall,
  ignoringCalls,
  mock,
  mockFunction,
  niceMock,
  onCall,
  printToString,
  returns,
  setDefaultValue,
  spy,
  spyGetter,
  startsWith,
  strictMock,
  strictMockFunction,
  test,
  verifyAndClear,
} from "@ttest/core";
import { failuresOf, type Turtle } from "./test-support.ts";

abstract class Store {
  readonly #rows = new Map<string, string>();
  constructor() {
    throw new Error("a constructor ran");
  }
  abstract flush(): void;
  get size() {
    return this.#rows.size;
  }
  set label(_label: string) {
    throw new Error("a setter ran");
  }
  async load(key: string) {
    return this.#rows.get(key);
  }
}

test("Mock", "IsNoThenable", async () => {
  const turtle = strictMock<Turtle>();
  expect.same(await turtle, turtle);
  expect.same(await (async () => turtle)(), turtle);
  expect.same((await Promise.all([turtle]))[0], turtle);
});

test("Mock", "PrintsItsName", () => {
  const turtle = strictMock<Turtle>();
  const primary: Store = strictMock(Store);
  const deps = { done: strictMockFunction() };
  for (const print of [printToString, inspect, String]) {
    expect.eq(print(turtle), "[mock turtle: Turtle]");
    expect.eq(print(primary), "[mock primary: Store]");
  }
  expect.eq(`${mock(Store)}`, "[mock Store]");
  expect.eq(
    inspect([turtle.goTo, deps.done, mockFunction("named")]),
    "[ [mock turtle.goTo], [mock done], [mock named] ]",
  );
});

test("Mock", "ComparesByIdentity", () => {
  const [one, other] = [strictMock<Turtle>(), strictMock<Turtle>()];
  expect.eq({ turtle: one }, { turtle: one });
  expect.ne(one, other);
  expect.ne<object>(one, {});
  expect.same(one.goTo, one.goTo);
  expect.ne(one.goTo, other.goTo);
});

test("Mock", "SurvivesJsonAndSpreading", () => {
  const config = strictMock<{ port: number; reload(): number }>({ port: 80 });
  expect.eq(JSON.stringify({ config }), '{"config":{"port":80}}');
  expect.eq<object>({ ...config }, { port: 80 });
  expectCall(config.reload).willOnce(returns(1));
  expect.eq({ ...config }.reload(), 1);
  expect.eq([...niceMock<Iterable<number>>()], []);
});

test("Mock", "MocksTheMethodsThatTheLanguageCalls", () => {
  const list = strictMock<Iterable<number> & Disposable & { toJSON(): string }>();
  setDefaultValue(list, () => 0);
  expect.eq(String(list), "[mock list: Iterable]");
  expectCall(list[Symbol.iterator]).willOnce(() => [1, 2].values());
  expectCall(list.toJSON).willOnce(returns("list"));
  expectCall(list[Symbol.dispose]);
  using held = list;
  expect.eq([...held], [1, 2]);
  expect.eq(JSON.stringify(held), '"list"');
});

test("Mock", "OfAClassRunsNoneOfItsCode", async () => {
  const store = niceMock(Store);
  expect.true(store instanceof Store);
  expect.same(store.constructor, Store);
  expect.same(store.size, undefined);
  store.label = "a";
  expect.same(store.flush(), undefined);
  expect.instanceOf(store.load("a"), Promise);
  expect.same(await store.load("a"), undefined);
  onCall(spyGetter(store, "size")).willByDefault(returns(3));
  expect.eq(store.size, 3);
});

test("Mock", "WorksWhenFrozen", () => {
  const turtle = Object.freeze(mock<Turtle>());
  expectCall(turtle.getX).willOnce(returns(4));
  expect.eq(turtle.getX(), 4);
});

test("Mock", "ReturnsItsDefaultValue", async () => {
  const query = niceMock<{ where(): unknown; count(): number }>();
  setDefaultValue(query, () => query);
  onCall(query.count).willByDefault(returns(2));
  expect.same(query.where(), query);
  expect.eq(query.count(), 2);
  const store = niceMock(Store);
  setDefaultValue(store, () => "row");
  await expect.resolves(store.load("a"), "row");
});

test("Mock", "FunctionCanBeAConstructor", () => {
  const Client = mockFunction<new (url: string) => Turtle>();
  const turtle = mock<Turtle>();
  expectCall(Client, "a").willOnce(returns(turtle));
  expect.same(new Client("a"), turtle);
});

test("Mock", "RefusesWhatItCannotUse", () => {
  const turtle = niceMock<Turtle>();
  expect.throws(() => mock((() => {}) as never), "mockFunction()");
  expect.throws(() => mock("Turtle" as never), "a class, an object of fixed properties");
  expect.throws(() => mockFunction((() => 1) as never), "willByDefault");
  expect.throws(() => expectCall(turtle as never), "Name one of its methods");
  expect.throws(() => expectCall(turtle.getX() as never), "without calling it");
  expect.throws(() => onCall(Math.abs), 'spy(object, "name")');
  expect.throws(() => verifyAndClear({}), "takes a mock");
  expect.throws(() => setDefaultValue(turtle, 0 as never), "a function that makes the value");
});

test("Mock", "ReportsAFaultyMatcherRatherThanThrow", () => {
  const turtle = mock<Turtle>();
  const faulty = defineMatcher<number>({ describe: "is faulty", match: (async () => true) as never });
  onCall(turtle.goTo, faulty, _).willByDefault(returns(true));
  const failures = failuresOf(() => ignoringCalls(() => turtle.goTo(1, 2)));
  expect.that(failures, elementsAre(startsWith("A matcher threw on the call turtle.goTo(1, 2)")));
});

test("Mock", "MayBeCalledWhileItsDefaultIsBeingSet", () => {
  onCall(spy(globalThis, "Date")).willByDefault(returns(new Date(5)));
  expect.eq(new Date().toISOString(), "1970-01-01T00:00:00.005Z");
});
