// Compares module formats by the CPU time of one more evaluation of an already compiled graph.
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import vm from "node:vm";
import { buildSync, transformSync } from "esbuild";

const require = createRequire(import.meta.url);
const checkout = fileURLToPath(new URL("../../..", import.meta.url));
const root = realpathSync(mkdtempSync(join(tmpdir(), "ttest-formats-")));
process.on("exit", () => rmSync(root, { recursive: true }));

function fromSource(path) {
  const options = { absWorkingDir: checkout, bundle: true, write: false, platform: "node", packages: "external" };
  const [{ text }] = buildSync({ ...options, entryPoints: [path], tsconfig: "tsconfig.base.json" }).outputFiles;
  const module = {};
  vm.compileFunction(text, ["module", "require", "__filename"])(module, require, path);
  return module.exports;
}

function memoized(compute) {
  const known = new Map();
  return (key) => known.get(key) ?? known.set(key, compute(key)).get(key);
}

const locate = memoized((path) => [path.replace(/(\.[jt]s)?$/, ".ts"), join(path, "index.ts")].find(existsSync));
const resolverOf = memoized((file) => memoized((specifier) => locate(resolve(dirname(file), specifier))));
const transform = (file, format) => transformSync(readFileSync(file, "utf8"), { loader: "ts", format }).code;

/** Each gives a function that evaluates a file, and all that it imports, afresh. */
const FORMATS = {
  ttest() {
    const { createLoader } = fromSource("packages/loader/src/index.ts");
    const loader = createLoader({ root, cacheDir: undefined, alias: {}, conditions: [], provided: {} });
    return (file) => loader.createRegistry().import(file);
  },
  "esbuild CommonJS"() {
    const compiled = memoized((file) => vm.compileFunction(transform(file, "cjs"), ["module", "require"]));
    return (entry) => {
      const modules = new Map();
      const load = (file) => {
        if (!modules.has(file)) {
          modules.set(file, { exports: {} });
          compiled(file)(modules.get(file), (specifier) => load(resolverOf(file)(specifier)));
        }
        return modules.get(file).exports;
      };
      return load(entry);
    };
  },
  "vm.SourceTextModule"() {
    const compiled = memoized((file) => {
      const code = transform(file, "esm");
      return { code, cachedData: new vm.SourceTextModule(code).createCachedData() };
    });
    return async (entry) => {
      const moduleOf = memoized((identifier) => {
        const { code, cachedData } = compiled(identifier);
        return new vm.SourceTextModule(code, { identifier, cachedData });
      });
      await moduleOf(entry).link((specifier, { identifier }) => moduleOf(resolverOf(identifier)(specifier)));
      await moduleOf(entry).evaluate();
    };
  },
};

const indexes = Array.from({ length: 80 }, (_, index) => index);
const files = {
  ...Object.fromEntries(
    indexes.map((i) => [
      `lib/m${i}.ts`,
      `export const limit${i} = ${i}; export class Box${i} { get() { return limit${i}; } }
       export function add${i}(a: number, b: number) { return (a + b) | 0; } export const twice${i} = (n: number) => add${i}(n, n);`,
    ]),
  ),
  "lib/index.ts": indexes.map((i) => `export * from "./m${i}";`).join("\n"),
  "barrel.ts": `import { twice7 } from "./lib"; twice7(1);`,
  "rxjs.ts": `import { of } from "./rxjs/index"; of(1);`,
  "zod.ts": `import { z } from "./zod/index"; z.string();`,
  "loop.ts": `import { add1 } from "./lib"; function run() { let n = 0; for (let i = 0; i < 1e6; i++) n = add1(n, i); } run();`,
};
for (const [name, text] of Object.entries(files)) {
  mkdirSync(dirname(join(root, name)), { recursive: true });
  writeFileSync(join(root, name), text);
}
for (const name of ["rxjs", "zod"])
  cpSync(join(checkout, "node_modules", name, "src"), join(root, name), { recursive: true });

const table = {};
for (const [format, create] of Object.entries(FORMATS)) {
  const evaluate = create();
  table[format] = {};
  for (const [entry, count] of Object.entries({ barrel: 200, rxjs: 50, zod: 50, loop: 20 })) {
    const file = join(root, `${entry}.ts`);
    // rxjs re-exports types without `type`, which native modules refuse.
    if (format === "vm.SourceTextModule" && entry === "rxjs") continue;
    await evaluate(file);
    const before = process.cpuUsage();
    for (let run = 0; run < count; run++) await evaluate(file);
    const { user, system } = process.cpuUsage(before);
    table[format][`${entry}, ms`] = Number(((user + system) / 1000 / count).toPrecision(2));
  }
}
console.table(table);
