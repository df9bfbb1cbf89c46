import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { peerPath, requirePeer } from "../peers.ts";
import { type Sources, type TestBody, type TestFile, testsFrom } from "./workload.ts";

const RXJS_TESTS: Record<string, TestBody> = {
  Transforms: ({ deepEqual }, n) => [
    `const values = rx.range(${2 * n}, 4).pipe(rx.filter((x) => x % 2 === 0), rx.map((x) => x / 2), rx.toArray());`,
    deepEqual("await rx.firstValueFrom(values)", `[${n}, ${n + 1}]`),
  ],
  Replays: ({ is, deepEqual }, n) => [
    "const subject = new rx.ReplaySubject<number>(2);",
    `for (const value of [1, 2, ${n}]) subject.next(value);`,
    "const seen: number[] = [];",
    "const subscription = subject.subscribe((value) => seen.push(value));",
    "subject.complete();",
    deepEqual("seen", `[2, ${n}]`),
    is("subscription.closed", true),
  ],
  Combines: ({ deepEqual }, n) => [
    `const pairs = rx.zip(rx.of("a", "b"), rx.of(${n}, 1).pipe(rx.scan((sum, x) => sum + x)));`,
    deepEqual("await rx.lastValueFrom(pairs.pipe(rx.toArray()))", `[["a", ${n}], ["b", ${n + 1}]]`),
  ],
  Retries: ({ is }, n) => [
    "let attempts = 0;",
    `const flaky = rx.defer(() => (++attempts < 3 ? rx.throwError(() => new Error("down")) : rx.of(${n})));`,
    is("await rx.firstValueFrom(flaky.pipe(rx.retry(5)))", n),
    is("attempts", 3),
  ],
  Delays: ({ is }, n) => [
    "const scheduler = new rx.VirtualTimeScheduler();",
    "let arrival = -1;",
    `rx.of(1).pipe(rx.delay(${n + 1}, scheduler)).subscribe(() => { arrival = scheduler.now(); });`,
    "scheduler.flush();",
    is("arrival", n + 1),
  ],
};

const ZOD_TESTS: Record<string, TestBody> = {
  Parses: ({ deepEqual }, n) => [
    "const user = z.object({ id: z.number().int(), tags: z.array(z.string()).default([]) });",
    deepEqual(`user.parse({ id: ${n}, extra: true })`, `{ id: ${n}, tags: [] }`),
  ],
  Explains: ({ is, deepEqual }, n) => [
    `const result = z.object({ sizes: z.array(z.number().max(${n})) }).safeParse({ sizes: [0, ${n + 1}] });`,
    is("result.success", false),
    deepEqual("result.error?.issues.map(({ code, path }) => [code, path])", '[["too_big", ["sizes", 1]]]'),
  ],
  Discriminates: ({ is }, n) => [
    'const circle = z.object({ kind: z.literal("circle"), radius: z.number() });',
    'const shape = z.discriminatedUnion("kind", [circle, z.object({ kind: z.literal("dot") })]);',
    is(`shape.safeParse({ kind: "circle", radius: ${n} }).success`, true),
    is('shape.safeParse({ kind: "circle" }).success', false),
  ],
  Transforms: ({ is }, n) => [
    "const doubled = z.string().trim().transform(async (text) => Number(text) * 2);",
    is(`await doubled.parseAsync(" ${n} ")`, 2 * n),
  ],
  Refuses: ({ is, throws }, n) => [
    is(`z.email().parse("user${n}@example.com")`, `"user${n}@example.com"`),
    throws(`z.email().parse("user${n}")`, "Invalid email"),
  ],
};

const LIBRARIES = [
  { name: "rxjs", namespace: "rx", bodies: RXJS_TESTS },
  { name: "zod", namespace: "z", bodies: ZOD_TESTS },
];

/** The TypeScript sources that a package ships, without its own tests. */
function sourcesOf(name: string): [path: string, code: string][] {
  const folder = peerPath(`${name}/src`);
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(".ts") && !/\b(tests|benchmarks)\b/.test(path))
    .map((path) => [`src/${name}/${path}`, readFileSync(join(folder, path), "utf8")]);
}

/** rxjs re-exports types as if they were values, which Bun refuses. Every runner gets the same corrected file. */
function withTypesMarked(rxjsIndex: string): string {
  const values = requirePeer<object>("rxjs");
  return rxjsIndex.replace(/(?<=^export \{)[^}]+/gm, (names) =>
    names.replace(/\w+/g, (name) => (name in values ? name : `type ${name}`)),
  );
}

/** Half of the files test rxjs, and half zod. */
export function libraries(fileCount: number, testsPerFile: number): Sources {
  const testFiles = Array.from({ length: fileCount }, (_, index): TestFile => {
    const { name, namespace, bodies } = LIBRARIES[index % LIBRARIES.length] as (typeof LIBRARIES)[number];
    return {
      path: `test/${name}-${index}.test.ts`,
      imports: [`import * as ${namespace} from "../src/${name}/index";`],
      suite: `${name}${index}`,
      tests: testsFrom(bodies, testsPerFile, index * testsPerFile),
    };
  });
  const modules = Object.fromEntries(LIBRARIES.flatMap(({ name }) => sourcesOf(name)));
  modules["src/rxjs/index.ts"] = withTypesMarked(modules["src/rxjs/index.ts"] as string);
  return { modules, testFiles };
}
