import * as fs from "node:fs";
import {
  _,
  type Action,
  allOf,
  anyOf,
  args,
  assertTypeEq,
  assign,
  assignArg,
  callsOf,
  capture,
  doAll,
  doDefault,
  elementsAre,
  expectCall,
  forbidCall,
  ge,
  hasFields,
  hasSubstr,
  ignoreResult,
  invokeArgument,
  mock,
  mockFunction,
  niceMock,
  onCall,
  rejects,
  resolves,
  returns,
  returnsArg,
  returnsNew,
  returnsRoundRobin,
  saveArg,
  setArrayArgument,
  spy,
  spyGetter,
  spySetter,
  throws,
  throwsErrno,
  truly,
  withArgs,
  withoutArgs,
} from "@ttest/core";
import type { Turtle } from "./test-support.ts";

interface User {
  id: number;
  role: "admin" | "guest";
  tags: string[];
}

export function methodsArgumentsAndResults(): void {
  const turtle = mock<Turtle>();
  expectCall(turtle.goTo);
  expectCall(turtle.goTo, 0, ge(10))
    .willOnce(returns(true))
    .willRepeatedly((x, y) => x > y);
  expectCall(
    turtle.goTo,
    truly((x) => x.toFixed() === "1"),
    anyOf(1, 2),
  );
  expectCall(turtle.goTo).with(truly(([x, y]) => x < y));
  expectCall(turtle.goTo, _, _).with(args([1], elementsAre(3)));
  expectCall(turtle.penDown).willOnce(returns());
  forbidCall(turtle.goTo, 0, _);
  // @ts-expect-error no such method
  expectCall(turtle.fly);
  // @ts-expect-error a wrong value
  expectCall(turtle.goTo, "0", 0);
  // @ts-expect-error a matcher of another type
  expectCall(turtle.goTo, hasSubstr("0"), 0);
  // @ts-expect-error too few matchers
  expectCall(turtle.goTo, 0);
  // @ts-expect-error too many
  onCall(turtle.goTo, 0, 0, 0);
  // @ts-expect-error a wrong value
  forbidCall(turtle.say, 5);
  // @ts-expect-error a wrong result
  expectCall(turtle.getX).willOnce(returns("0"));
  // @ts-expect-error a missing result
  expectCall(turtle.getX).willOnce(returns());
  // @ts-expect-error a value is no action
  onCall(turtle.getX).willByDefault(0);
  // @ts-expect-error a wrong parameter
  onCall(turtle.goTo).willByDefault((x: string) => x === "");
  // @ts-expect-error the method was called
  expectCall(turtle.getX());
  const calls = callsOf(turtle.goTo);
  assertTypeEq<typeof calls, [x: number, y: number][]>();
}

export function optionalAndRestParameters(): void {
  const turtle = mock<Turtle>();
  expectCall(turtle.say, "hi");
  expectCall(turtle.say, "hi", ge(3));
  expectCall(turtle.say, "hi", undefined);
  const log = mockFunction<(level: number, ...words: string[]) => void>();
  expectCall(log, 1);
  expectCall(log, 1, "a", hasSubstr("b"), _).willOnce((level, ...words) => words.join().repeat(level));
  // @ts-expect-error a wrong rest argument
  expectCall(log, 1, "a", 2);
  const hooks = mock<{ onDone?(code: number): void }>();
  expectCall(hooks.onDone, 0);
  // @ts-expect-error a wrong value for an optional method
  expectCall(hooks.onDone, "0");
}

export function objectsWithMatchersInside(): void {
  const users = mock<{ save(user: User): "created" | "updated"; load(): User }>();
  expectCall(users.save, { id: ge(1), role: "admin", tags: [_] }).willOnce(returns("created"));
  expectCall(
    users.save,
    allOf(
      hasFields({ role: "guest" }),
      truly((user) => user.id > 0),
    ),
  );
  onCall(users.load).willByDefault(returns({ id: 1, role: "admin", tags: [] }));
  onCall(users.save).willByDefault(returnsRoundRobin(["created", "updated"]));
  // @ts-expect-error no such role
  expectCall(users.save, hasFields({ role: "owner" }));
  // @ts-expect-error a field is missing
  expectCall(users.save, { id: 1 });
  // @ts-expect-error not one of the results
  onCall(users.save).willByDefault(returns("deleted"));
  expectCall(users.save, capture<User>());
  // @ts-expect-error a captor of another type
  expectCall(users.save, capture<string>());
}

export function overloads(): void {
  const codec = mock<{
    convert(text: string): number;
    convert(value: number, radix?: number): string;
    convert(a: boolean, b: boolean, c: boolean): boolean[];
  }>();
  expectCall(codec.convert, "1").willOnce(returns(1));
  expectCall(codec.convert, hasSubstr("1")).willOnce((text) => text.length);
  expectCall(codec.convert, ge(1), 16).willOnce((value) => value.toFixed());
  expectCall(codec.convert, _, _, _).willOnce(returns([true]));
  expectCall(codec.convert)
    .willOnce(returns(1))
    .willOnce(returns("1"))
    .willOnce((first) => String(first));
  // @ts-expect-error the result of another overload
  expectCall(codec.convert, "1").willOnce(returns("1"));
  // @ts-expect-error no overload takes these
  expectCall(codec.convert, "1", 16);
  // @ts-expect-error the result of no overload
  expectCall(codec.convert).willOnce(returns(null));

  const read = spy(fs, "readFileSync");
  onCall(read, "a.txt", "utf8").willByDefault(returns("text"));
  onCall(read, "a.bin").willByDefault(returns(Buffer.from("bytes")));
  expectCall(read).willOnce(throwsErrno("ENOENT")).willOnce(doDefault());
}

export function generics(): void {
  const store = mock<{
    get<T>(key: string): T;
    echo<T extends { id: number }>(value: T): T;
    run<T>(work: () => Promise<T>): Promise<T>;
  }>();
  expectCall(store.get, "a").willOnce(returns(5));
  expectCall(store.get<string>, "a").willOnce(returns("5"));
  expectCall(store.echo, { id: 1 }).willOnce(returnsArg(0));
  onCall(store.run).willByDefault((work) => work());
  // @ts-expect-error a wrong key
  expectCall(store.get, 5);
  // @ts-expect-error outside the constraint
  expectCall(store.echo, "a");
  // @ts-expect-error not the chosen type
  expectCall(store.get<string>, "a").willOnce(returns(5));
  expectCall(mock<Map<string, number>>().get, "a").willOnce(returns(undefined));
}

export function asyncMethods(): void {
  const users = mock<{ find(id: number): Promise<User | undefined>; flush(): Promise<void> }>();
  expectCall(users.find, 1)
    .willOnce(resolves({ id: 1, role: "guest", tags: [] }))
    .willOnce(resolves(undefined))
    .willOnce(rejects(new Error("offline")))
    .willOnce(throws(new Error("broken")))
    .willOnce(async (id) => ({ id, role: "admin", tags: [] }));
  expectCall(users.flush).willOnce(resolves());
  // @ts-expect-error not a promise
  expectCall(users.find).willOnce(returns(undefined));
  // @ts-expect-error a promise of something else
  expectCall(users.find).willOnce(resolves(5));
}

abstract class Shape {
  abstract area(): number;
  protected abstract secret(): void;
}

class Database {
  readonly #rows: string[] = [];
  private retries = 0;
  static open(url: string): Database {
    return new Database(url);
  }
  constructor(readonly url: string) {}
  query(sql: string): string[] {
    return this.#rows.slice(this.retries, sql.length);
  }
}

class Singleton {
  static readonly instance = new Singleton();
  private constructor() {}
  tick(): number {
    return 0;
  }
}

export function classes(): void {
  const shape: Shape = mock(Shape);
  const db: Database = niceMock(Database, { url: "memory:" });
  const single = mock(Singleton);
  assertTypeEq<typeof single, Singleton>();
  expectCall(shape.area).willOnce(returns(1));
  expectCall(db.query, "select").willOnce(returns([]));
  expectCall(mock<Database>().query, "select");
  // @ts-expect-error a protected method
  expectCall(shape.secret);
  // @ts-expect-error a wrong fixed property
  mock(Database, { url: 5 });
  // @ts-expect-error no such property
  mock<{ port: number }>({ host: "a" });
}

export function spiesAndConstructors(): void {
  const module = { Database, version: 1 };
  expectCall(spy(module, "Database"), "memory:").willOnce(returns(mock(Database)));
  onCall(spy(module, "Database")).willByDefault(returnsNew(Database, "other:"));
  expectCall(spy(Database, "open"), hasSubstr(":"));
  expectCall(spy(Database.prototype, "query"), _).willOnce(returns(["row"]));
  onCall(spy(globalThis, "fetch"), "http://a.test/").willByDefault(resolves(new Response()));
  onCall(spy(Date, "now")).willByDefault(returns(0));
  onCall(spyGetter(module, "version")).willByDefault(returns(2));
  expectCall(spySetter(module, "version"), ge(2));
  // @ts-expect-error a wrong constructor argument
  expectCall(spy(module, "Database"), 5);
  // @ts-expect-error not an instance
  expectCall(spy(module, "Database")).willOnce(returns({}));
  // @ts-expect-error not a function
  spy(module, "version");
  // @ts-expect-error a wrong value
  onCall(spyGetter(module, "version")).willByDefault(returns("2"));
  // @ts-expect-error a wrong constructor argument
  returnsNew(Database, 5);
}

export function actionsOnArguments(): void {
  const io =
    mockFunction<(name: string, into: number[], out: { size: number }, done: (ok: boolean) => void) => string>();
  const state = { calls: 0 };
  const returnsName = (): Action<[name: string], string> => (name) => name;
  expectCall(io)
    .willOnce(returnsName())
    .willOnce(returnsArg(0))
    .willOnce(doAll(setArrayArgument(1, [1]), assignArg(2, { size: 1 }), invokeArgument(3, true), returns("")))
    .willOnce(doAll(saveArg(0, capture<string>()), assign(state, "calls", 1), (name, into) => name + into.length))
    .willOnce(
      doAll(
        ignoreResult((name) => name.length),
        doDefault(),
      ),
    )
    .willOnce(withArgs([2, 0], (out, name) => name.repeat(out.size)))
    .willOnce(withoutArgs(() => ""));
  // @ts-expect-error that argument is no string
  expectCall(io).willOnce(returnsArg(1));
  // @ts-expect-error no such argument
  expectCall(io).willOnce(returnsArg(4));
  // @ts-expect-error wrong items
  expectCall(io).willOnce(doAll(setArrayArgument(1, ["1"]), returns("")));
  // @ts-expect-error a wrong field
  expectCall(io).willOnce(doAll(assignArg(2, { size: "1" }), returns("")));
  // @ts-expect-error a wrong argument for the callback
  expectCall(io).willOnce(doAll(invokeArgument(3, "yes"), returns("")));
  // @ts-expect-error that argument is no function
  expectCall(io).willOnce(doAll(invokeArgument(0), returns("")));
  // @ts-expect-error a captor of another type
  expectCall(io).willOnce(doAll(saveArg(0, capture<number>()), returns("")));
  // @ts-expect-error the last action gives the result
  expectCall(io).willOnce(doAll(returns(""), returns(5)));
  // @ts-expect-error a wrong value
  assign(state, "calls", "1");
}

export function optionalAndUnionParameters(): void {
  const greet = mockFunction<(name?: string) => void>();
  expectCall(greet, capture<string>());
  expectCall(greet).willOnce(saveArg(0, capture<string>())).willOnce(saveArg(0, capture()));
  expectCall(spy(fs, "existsSync"), hasSubstr(".json"));
  // @ts-expect-error
  expectCall(greet, capture<number>());
  // @ts-expect-error
  expectCall(greet).willOnce(saveArg(0, capture<number>()));
  // @ts-expect-error
  expectCall(spy(fs, "existsSync"), ge(1));
}
