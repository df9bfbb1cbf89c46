import {
  _,
  allOf,
  anyOf,
  args,
  conditional,
  contains,
  containsSubsequence,
  defineMatcher,
  distanceFrom,
  doubleEq,
  each,
  elementsAre,
  elementsAreArray,
  eq,
  expect,
  expectCall,
  explainMatch,
  field,
  ge,
  gt,
  hasFields,
  hasSubstr,
  instanceOf,
  isEmpty,
  isNull,
  isSubsetOf,
  key,
  lt,
  type Matcher,
  matches,
  mock,
  ne,
  near,
  not,
  notNull,
  ofType,
  optional,
  pair,
  pointwise,
  resultOf,
  same,
  sizeIs,
  startsWith,
  throwsError,
  throwsMessage,
  truly,
  unorderedElementsAre,
  unorderedPointwise,
  whenJsonParsed,
  whenSorted,
  whenSortedBy,
} from "../public.ts";

interface User {
  id: number;
  name: string;
  role: "admin" | "guest";
  tags: string[];
  nick?: string;
  address: { city: string; zip: number };
}
type Shape = { kind: "circle"; radius: number } | { kind: "square"; side: number };

declare const user: User;
declare const maybeUser: User | undefined;
declare const users: readonly User[];
declare const shape: Shape;
declare const amount: number;
declare const maybeAmount: number | undefined;
declare const text: string;
declare const id: string | number;
declare const numbers: number[];
declare const maybeNumbers: number[] | undefined;
declare const scores: Map<string, number>;
declare const generated: Generator<number>;
declare const call: [x: number, label: string, y: number];
declare const anything: unknown;

export function plainValuesAndComparisons(): void {
  expect.that(maybeAmount, eq(5));
  expect.that(maybeAmount, allOf(notNull(), gt(1), ne(3)));
  expect.that(id, anyOf(1, "one", ofType("string", startsWith("u")), ofType("number", gt(0))));
  expect.that(user.role, anyOf("admin", "guest"));
  expect.that(user.nick, optional(hasSubstr("a")));
  expect.that(1n, lt(2));
  expect.that(new Date(), distanceFrom(new Date(), lt(5)));
  expect.that(user, same(user));
  expect.that(user.address, eq({ city: _, zip: gt(0) }));
  expect.that(anything, hasSubstr("a"));
  // @ts-expect-error
  expect.that(amount, eq("5"));
  // @ts-expect-error
  expect.that(amount, hasSubstr("5"));
  // @ts-expect-error
  expect.that(text, gt(5));
  // @ts-expect-error
  expect.that(text, near(5, 1));
  // @ts-expect-error
  expect.that(user.role, anyOf("admin", "gust"));
  // @ts-expect-error
  expect.that(amount, not(allOf(gt(1), hasSubstr("5"))));
  // @ts-expect-error
  expect.that(amount, conditional(true, 1, "1"));
  // @ts-expect-error
  expect.that(amount, same("5"));
  // @ts-expect-error
  expect.that(maybeAmount, optional("5"));
  // @ts-expect-error
  expect.that(user.address, eq({ city: 5, zip: _ }));
  // @ts-expect-error
  expect.that(maybeAmount, isNull);
  // @ts-expect-error
  ofType("strng");
  // @ts-expect-error
  ofType("string", gt(1));
}

export function callbacksAreTypedByTheirPlace(): void {
  expect.that(
    amount,
    truly((value) => value.toFixed() === "1"),
  );
  expect.that(users, each(not(field("tags", contains(truly((tag) => tag.startsWith("x")))))));
  expect.that(
    user,
    resultOf((value) => value.name.length, gt(2)),
  );
  expect.that(
    user,
    resultOf("tags", (value: User) => value.tags, each(truly((tag) => tag.length > 1))),
  );
  expect.that(
    users,
    whenSortedBy((a, b) => a.id - b.id, elementsAre(field("id", 1), _)),
  );
  expect.that(
    user,
    distanceFrom({ id: 1 }, (value, target) => value.id - target.id, lt(2)),
  );
  expect.that(maybeAmount, optional(truly((value) => value > 1)));
  expect.that(
    anything,
    instanceOf(
      RangeError,
      truly((error) => error.message.length > 0),
    ),
  );
  expect.that(numbers, contains<number>(truly((value) => value > 1)).times(ge(2)));
  numbers.filter(matches(truly((value) => value > 1)));
  expect.that(
    amount,
    // @ts-expect-error
    truly((value) => value.length > 1),
  );
  expect.that(
    amount,
    // @ts-expect-error
    truly((value: string) => value.length > 1),
  );
  expect.that(
    amount,
    // @ts-expect-error
    truly(async (value) => value > 1),
  );
  expect.that(
    user,
    // @ts-expect-error
    resultOf((value) => value.name, 5),
  );
  // @ts-expect-error
  numbers.filter(matches(hasSubstr("1")));
  // @ts-expect-error
  explainMatch(hasSubstr("1"), amount);
}

export function fields(): void {
  expect.that(user, field("name", "Ada"));
  expect.that(maybeUser, field("address", field("zip", gt(0))));
  expect.that(shape, field("radius", gt(0)));
  expect.that(text, field("length", 3));
  expect.that(anything, field("whatever", 3));
  expect.that(user, hasFields({ role: "admin", address: hasFields({ city: truly((city) => city.length > 1) }) }));
  expect.that(maybeUser, hasFields({ tags: ["a", startsWith("b")], nick: isNull() }));
  expect.that(shape, hasFields({ kind: "circle", radius: 1 }));
  expect.that(text, whenJsonParsed(hasFields({ id: 1 })));
  // @ts-expect-error
  expect.that(user, field("nmae", "Ada"));
  // @ts-expect-error
  expect.that(user, field("name", 5));
  // @ts-expect-error
  expect.that(user, field("id", hasSubstr("5")));
  // @ts-expect-error
  expect.that(user, hasFields({ id: 1, nmae: "Ada" }));
  // @ts-expect-error
  expect.that(user, hasFields({ address: hasFields({ zip: "1" }) }));
  // @ts-expect-error
  expect.that(text, whenJsonParsed<User>(field("id", "1")));
  // @ts-expect-error
  instanceOf(RangeError, field("status", 404));
}

export function containers(): void {
  expect.that(maybeNumbers, elementsAre(1, gt(1), _));
  expect.that(generated, allOf(sizeIs(2), unorderedElementsAre(1, 2), not(isEmpty())));
  expect.that(new Uint8Array(), elementsAreArray([1, gt(2)]));
  expect.that(new Set([id]), isSubsetOf([1, "a"]));
  expect.that(users, containsSubsequence(hasFields({ id: 1 }), field("id", 2)));
  expect.that(
    scores,
    unorderedElementsAre(
      key("a"),
      pair(
        startsWith("b"),
        truly((score) => score > 1),
      ),
      ["c", 3],
    ),
  );
  expect.that(numbers, whenSorted([1, gt(2)]));
  expect.that(numbers, pointwise(eq, [1, 2]));
  expect.that(numbers, pointwise(lt, [1, 2]));
  expect.that(users, pointwise(eq, users));
  expect.that(
    users,
    pointwise((name) => field("name", name), ["Ada"]),
  );
  expect.that(numbers, unorderedPointwise(doubleEq, new Set([1, 2])));
  expect.that(
    numbers,
    pointwise((value) => near(value, 0.1), [1, 2]),
  );
  expect.that(numbers, contains(1).times(2));
  expect.that(users, contains(user).times(gt(1)));
  expect.that(users, contains(field("id", 1)).times(1));
  expect.that([user.role], contains("admin").times(1));
  // @ts-expect-error
  expect.that(numbers, contains(hasSubstr("1")).times(0));
  // @ts-expect-error
  expect.that([user.address], contains({ city: "Bern", zip: 1, street: "" }));
  // @ts-expect-error
  expect.that(amount, isEmpty());
  // @ts-expect-error
  expect.that(numbers, contains("1"));
  // @ts-expect-error
  expect.that(numbers, contains("1").times(2));
  // @ts-expect-error
  expect.that(numbers, each(hasSubstr("1")));
  // @ts-expect-error
  expect.that(numbers, elementsAre(1, "2"));
  // @ts-expect-error
  expect.that(numbers, elementsAre([1, 2]));
  // @ts-expect-error
  expect.that(numbers, isSubsetOf(["1"]));
  // @ts-expect-error
  expect.that(scores, contains(pair("a", "b")));
  // @ts-expect-error
  expect.that(scores, contains(key(1)));
  // @ts-expect-error
  expect.that(numbers, whenSorted(elementsAre("1")));
  // @ts-expect-error
  expect.that(numbers, pointwise(eq, ["1"]));
  // @ts-expect-error
  expect.that(numbers, pointwise(lt, ["1"]));
  // @ts-expect-error
  expect.that(numbers, pointwise(hasSubstr, ["1"]));
  expect.that(
    numbers,
    // @ts-expect-error
    pointwise((value) => value > 1, [1]),
  );
}

export function tuplesAndFunctions(): void {
  expect.that(
    call,
    args(
      [0, 2],
      truly(([x, y]) => x < y),
    ),
  );
  expect.that(call, args([1, 0], [hasSubstr("a"), 1]));
  expect.that(() => 1, allOf(throwsError(RangeError), throwsMessage(hasSubstr("a"))));
  // @ts-expect-error
  expect.that(call, args([0, 3], _));
  // @ts-expect-error
  expect.that(call, args([1], [gt(1)]));
  // @ts-expect-error
  expect.that(amount, throwsError());
}

export function mockArguments(): void {
  const store = mock<{ save(user: User | undefined, ids: number[], note?: string): void }>();
  expectCall(store.save, field("address", hasFields({ zip: gt(0) })), each(truly((saved) => saved > 1)), eq("a"));
  expectCall(
    store.save,
    resultOf((saved) => saved?.name, "Ada"),
    pointwise(eq, [1]),
    optional(hasSubstr("a")),
  );
  expectCall(store.save).with(
    args(
      [1, 2],
      truly(([ids, note]) => ids.length === note?.length),
    ),
  );
  // @ts-expect-error
  expectCall(store.save, field("nmae", "Ada"), _);
  // @ts-expect-error
  expectCall(store.save, _, each(hasSubstr("1")));
  // @ts-expect-error
  expectCall(store.save, _, _, anyOf("a", 1));
  // @ts-expect-error
  expectCall(store.save).with(args([3], _));
}

export function storedAndCustomMatchers(): void {
  const isAdmin: Matcher<User> = field("role", "admin");
  const isEven = defineMatcher({ describe: "is even", match: (value: number) => value % 2 === 0 });
  expect.that(users, each(isAdmin));
  expect.that(numbers, each(isEven));
  // @ts-expect-error
  expect.that(numbers, each(isAdmin));
  // @ts-expect-error
  expect.that(text, isEven);
  // @ts-expect-error
  defineMatcher({ describe: "is saved", match: async (value: number) => value > 0 });
}

export function membersOfUnions(): void {
  expect.that(id, anyOf(startsWith("u"), gt(0)));
  expect.that(call, elementsAre(gt(0), hasSubstr("a"), 1));
  expect.that(["a", 1], pair("a", 1));
  expect.that([["a", 1]], contains(key("a")));
  expect.that(
    numbers,
    pointwise((value) => value * 2, [1]),
  );
  // @ts-expect-error
  expect.that(id, throwsError());
  // @ts-expect-error
  expect.that(maybeAmount, hasSubstr("5"));
}

export function matchersOfErrors(): void {
  expect.throws(() => {}, field("code", "ENOENT"));
  expect.throws(() => {}, eq(new Error("no")));
  expect.throws(
    () => {},
    truly((error: RangeError) => error.message !== ""),
  );
  expect.that(() => {}, throwsError(field("message", hasSubstr("no"))));
  expect.that(() => {}, throwsMessage(/no/));
}
