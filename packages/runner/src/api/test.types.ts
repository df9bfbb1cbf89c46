import { assertTypeEq } from "@ttest/core/assert";
import { Fixture, ParamFixture, TypedFixture } from "./fixture.ts";
import { instantiate, instantiateTyped } from "./instantiate.ts";
import { test } from "./test.ts";
import { bool, combine, range } from "./value-generators.ts";

abstract class Base<Value> extends Fixture {
  abstract readonly value: Value;
  static override async setUpSuite(): Promise<void> {}
  override setUp(): void {}
}

class Derived extends Base<number> {
  static override suiteName = "Another name";
  readonly value: number = 1;
  override async setUp(): Promise<void> {}
}

test(Derived, "GetsItsFixture", (_fixture) => assertTypeEq<typeof _fixture, Derived>());
// @ts-expect-error: an abstract fixture has no instances
test(Base, "IsRefused", () => {});
// @ts-expect-error: only a fixture's test is given an argument
test("Plain", "IsRefused", (_done: () => void) => {});

test.each([1, 2])("Each", "Widens", (_value) => assertTypeEq<typeof _value, number>());
test.each(["a", "b"] as const)("Each", "KeepsConstants", (_value) => assertTypeEq<typeof _value, "a" | "b">());
test.each([["a", 1]])("Each", "InfersTuples", (_row) => assertTypeEq<typeof _row, [string, number]>());
test.each(combine([1, 2], bool()))("Each", "Combines", (_row) => assertTypeEq<typeof _row, [number, boolean]>());

class Grid extends ParamFixture<["x" | "y", number[], number]> {}
instantiate("", Grid, combine(["x", "y"], [[1, 2], []], range(0, 2)));
// @ts-expect-error: "z" is no axis
instantiate("", Grid, combine(["z"], [[1]], [0]));

class Sized extends TypedFixture<new () => { size: number }> {}
instantiateTyped("", Sized, [Set, Map]);
// @ts-expect-error: a Date has no size
instantiateTyped("", Sized, [Date]);
