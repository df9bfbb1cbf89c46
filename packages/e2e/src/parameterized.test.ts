import assert from "node:assert/strict";
import { test } from "node:test";
import { outcomeIn, outcomeOf, testFile } from "./support/outcome.ts";
import { Project } from "./support/project.ts";

test("instances have GoogleTest's names and order, and their value before fields are initialized", async () => {
  const run = await outcomeOf(`
    class P extends ParamFixture { twice = this.param * 2; }
    instantiate("Early", P, new Set([1, 2]));
    test(P, "A", ({ param, twice }) => expect.eq(twice, param * 2));
    test(P, "B", () => {});
    instantiate("", P, [7], { name: (param, index) => "p" + param + "_" + index });
    class T extends TypedFixture { value = new this.type(); }
    test(T, "IsEmpty", ({ value }) => expect.eq(value.size, 0));
    instantiateTyped("Impl", T, [Map, Set]);
    test.each([[1, 2], [2, 4]])("Double", "Works", ([n, twice]) => expect.eq(n * 2, twice));
    test("SomeDeathTest", "First", () => {});`);
  assert.equal(run.code, 0);
  assert.deepEqual(Object.keys(run.statuses), [
    "SomeDeathTest.First",
    ...["Impl/T/0.IsEmpty", "Impl/T/1.IsEmpty", "Double.Works/0", "Double.Works/1"],
    ...["Early/P.A/0", "Early/P.A/1", "Early/P.B/0", "Early/P.B/1", "P.A/p7_0", "P.B/p7_0"],
  ]);
  assert.match(run.stdout, /Impl\/T\/1, where TypeParam = Set/);
});

test("range, bool and combine make the values", async () => {
  const run = await outcomeOf(`
    const show = (values) => console.log("@" + JSON.stringify([...values]));
    test("S", "A", () => {
      show(range(0, 5, 2)); show(range(3, 0, -1)); show(range(1, 1)); show(combine(["a", "b"].values(), bool()));
      expect.throws(() => range(0, 1, 0), "step");
    });`);
  assert.equal(run.code, 0);
  assert.deepEqual(run.marks, ["[0,2,4]", "[3,2,1]", "[]", '[["a",false],["a",true],["b",false],["b",true]]']);
});

test("a suite without instances or without tests fails, unless that is allowed", async () => {
  const run = await outcomeOf(`
    class NoInstances extends ParamFixture {} test(NoInstances, "A", () => {});
    class NoValues extends ParamFixture {} test(NoValues, "A", () => {}); instantiate("X", NoValues, []);
    class NoTests extends ParamFixture {} instantiate("X", NoTests, [1]);
    class NoTypes extends TypedFixture {} test(NoTypes, "A", () => {});
    class Allowed extends ParamFixture {} test(Allowed, "A", () => {}); allowUninstantiated(Allowed);
    test.each([])("Each", "A", () => {});`);
  const name = (kind, suite) => `GoogleTestVerification.Uninstantiated${kind}TestSuite<${suite}>`;
  const failing = ["Each.A", "NoInstances", "NoValues", "NoTests"].map((suite) => name("Parameterized", suite));
  assert.deepEqual(Object.keys(run.statuses), [...failing, name("TypeParameterized", "NoTypes")]);
  assert.match(run.stdout, /0 passed, 5 failed/);
  assert.match(run.failure(name("Parameterized", "NoTests")), /a\.test\.ts:4\n.*has no tests/);
});

test("an endless generator is refused", async () => {
  const declare = (values) =>
    testFile(`function* forever() { for (;;) yield 1; } test.each(${values})("S", "A", () => {});`);
  const run = await outcomeIn(
    new Project({
      "a.test.ts": declare("forever()"),
      "b.test.ts": declare("range(0, Infinity)"),
      "c.test.ts": declare("combine(range(0, 9999), range(0, 9999), range(0, 9999))"),
    }),
  );
  for (const file of ["a", "b", "c"]) assert.match(run.failure(`${file}.test.ts.(load)`), /more than 100000 values/);
});

for (const isolate of ["modules", "none"]) {
  test(`a package's contract suite runs in each file that instantiates it (${isolate})`, async () => {
    const user = (name) => testFile(`import { Sized } from "contract"; instantiateTyped("${name}", Sized, [${name}]);`);
    const project = new Project({
      "node_modules/contract/package.json": '{ "name": "contract", "type": "module", "exports": "./index.js" }',
      "node_modules/contract/index.js": `import { expect, test, TypedFixture } from "@ttest/core";
        export class Sized extends TypedFixture {}
        test(Sized, "StartsEmpty", ({ type }) => expect.eq(new type().size, 0));`,
      "a.test.ts": user("Map"),
      "b.test.ts": user("Array"),
    });
    const run = await outcomeIn(project, ["--jobs=1", `--isolate=${isolate}`]);
    assert.deepEqual(run.statuses, { "Map/Sized/0.StartsEmpty": "passed", "Array/Sized/0.StartsEmpty": "failed" });
  });
}

test("without isolation, a shared fixture has its module's tests in each file, and a file's own only there", async () => {
  const file = (name) =>
    testFile(`import { P } from "./p.ts"; test(P, "Of${name}", () => {}); instantiate("${name}", P, [1]);`);
  const project = new Project({
    "p.ts": testFile(`export class P extends ParamFixture {} test(P, "Shared", () => {});`),
    "a.test.ts": file("A"),
    "b.test.ts": file("B"),
  });
  const run = await outcomeIn(project, ["--isolate=none", "--jobs=1", "--repeat=2"]);
  assert.deepEqual(Object.keys(run.statuses), ["A/P.Shared/0", "A/P.OfA/0", "B/P.Shared/0", "B/P.OfB/0"]);
  assert.equal(run.code, 0, run.stdout);
});
