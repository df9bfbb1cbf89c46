import { cpSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { checking, passes, tsconfig } from "./support/loading.ts";
import { CHECKOUT, Project } from "./support/project.ts";

test("the TypeScript sources of rxjs, zod and immer behave as their builds do", () => {
  const project = new Project({
    // rxjs's mixins need class fields that are assigned, as its own build has them.
    "rxjs/tsconfig.json": tsconfig({ target: "es2015" }),
    "rxjs.test.ts": checking(
      `import * as rx from "./rxjs"; import { debounceTime, map } from "./rxjs/operators"; import { TestScheduler } from "./rxjs/testing";`,
      `const evens = rx.range(1, 6).pipe(rx.filter((n) => n % 2 === 0), rx.mergeMap(async (n) => n * 10), rx.toArray());
       eq(await rx.lastValueFrom(evens), [20, 40, 60]);
       await rejects(rx.firstValueFrom(rx.EMPTY), rx.EmptyError);
       const replayed = new rx.ReplaySubject<number>(2), seen: number[] = [];
       [1, 2, 3].forEach((n) => replayed.next(n)); replayed.subscribe((n) => seen.push(n)); eq(seen, [2, 3]);
       new TestScheduler(eq).run(({ cold, expectObservable }) => {
         expectObservable(cold("ab---c---|").pipe(debounceTime(2), map((s) => s.toUpperCase()))).toBe("---B---C-|");
       });
       eq(Object.keys(rx), Object.keys(require(${JSON.stringify(join(CHECKOUT, "node_modules/rxjs"))})).sort());`,
    ),
    "zod.test.ts": checking(
      `import { z } from "./zod"; import * as mini from "./zod/mini"; import { z as z3 } from "./zod/v3";`,
      `const User = z.object({ name: z.string().min(2), age: z.coerce.number().int(), tags: z.array(z.enum(["a"])).default([]) });
       eq(User.parse({ name: "Al", age: "3" }), { name: "Al", age: 3, tags: [] });
       const { error } = User.safeParse({ name: "A", age: 1.5 });
       ok(error instanceof z.ZodError); eq(error.issues.map((issue) => issue.code), ["too_small", "invalid_type"]);
       eq(z.toJSONSchema(User).required, ["name", "age", "tags"]);
       eq([z.iso.date().safeParse("2024-02-30").success, mini.parse(mini.string(), "x")], [false, "x"]);
       throws(() => z3.string().email().parse("no"), z3.ZodError);`,
    ),
    "immer.test.ts": checking(
      `import { applyPatches, enableMapSet, enablePatches, produce, produceWithPatches } from "./immer/immer";`,
      `const base = { todos: [{ done: false }], other: {}, seen: new Set([1]) };
       enableMapSet(); enablePatches();
       const [next, patches, inverse] = produceWithPatches(base, (draft) => { draft.todos[0].done = true; draft.seen.add(2); });
       eq([base.todos[0].done, next.todos[0].done, [...next.seen], patches.length], [false, true, [1, 2], 2]);
       ok(next.other === base.other && Object.isFrozen(next) && produce(base, () => {}) === base);
       eq(applyPatches(next, inverse).todos, base.todos);`,
    ),
    "fresh.test.ts": checking(
      `import { produceWithPatches } from "./immer/immer";`,
      "throws(() => produceWithPatches({}, () => {}), /enablePatches/);",
    ),
  });
  for (const name of ["rxjs", "zod", "immer"]) {
    const filter = (path: string) => !/[\\/]tests$/.test(path);
    cpSync(join(CHECKOUT, "node_modules", name, "src"), project.path(name), { recursive: true, filter });
  }
  return passes(project, 4);
});
