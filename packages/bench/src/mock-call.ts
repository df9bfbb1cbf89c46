// What one matched call of a mock costs, beside jest.fn(), vi.fn() and sinon.stub(). Each is measured in its own process.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { BENCH_HOME, installPeers } from "./peers.ts";
import { describeMachine } from "./report.ts";

const RUNS = 5;
const CALLS = 200_000;
const BIN = fileURLToPath(new URL("../../../bin/ttest.js", import.meta.url));

interface Library {
  readonly name: string;
  readonly imports: string;
  /** The body of a function that makes a mock which returns 1. Only ttest's also checks the arguments. */
  readonly make: string;
  readonly calls?: number;
}

const TTEST: Library = {
  name: "ttest",
  imports: `import { expectCall, ge, mockFunction, notNull, returns, test } from "@ttest/core";`,
  make: `const f = mockFunction(); expectCall(f, notNull(), ge(0)).times(calls).willRepeatedly(returns(1)); return f;`,
};

const LIBRARIES: readonly Library[] = [
  TTEST,
  { name: "jest.fn()", imports: `import { fn } from "jest-mock";`, make: "return fn().mockReturnValue(1);" },
  { name: "vi.fn()", imports: `import { fn } from "@vitest/spy";`, make: "return fn().mockReturnValue(1);" },
  // It keeps a stack trace of every call, so it gets fewer.
  {
    name: "sinon.stub()",
    imports: `import sinon from "sinon";`,
    make: "return sinon.stub().returns(1);",
    calls: 20_000,
  },
];

const ARGUMENTS = { numbers: "n, 2", "an object": `{ id: n, name: "tea", tags: ["hot"] }, 2` };
const CASES = Object.entries(ARGUMENTS).flatMap(([kind, args]) => [
  { title: `${kind}, one mock`, args, mocks: 1 },
  { title: `${kind}, 200 mocks`, args, mocks: 200 },
]);

function program(library: Library, args: string, mocks: number): string {
  const total = library.calls ?? CALLS;
  return `${library.imports}
    const calls = ${total / mocks};
    function make() { ${library.make} }
    function measure() {
      const all = Array.from({ length: ${mocks} }, make);
      const start = process.cpuUsage();
      let sum = 0;
      for (const f of all) for (let n = 0; n < calls; n++) sum += f(${args});
      const { user, system } = process.cpuUsage(start);
      if (sum !== ${total}) throw new Error("The mock did not return 1.");
      console.log("microseconds=" + (user + system) / ${total});
    }
    ${library === TTEST ? `test("Mock", "Call", measure);` : "measure();"}`;
}

function medianCost(folder: string, library: Library, args: string, mocks: number): number {
  const file = join(folder, "call.test.mjs");
  writeFileSync(file, program(library, args, mocks));
  const command = library === TTEST ? [BIN, "run", "--reporter=gtest", "--timeout=0", file] : [file];
  const costs = Array.from({ length: RUNS }, () => {
    const output = execFileSync(process.execPath, command, { cwd: folder, encoding: "utf8" });
    return Number(/microseconds=(\S+)/.exec(output)?.[1]);
  });
  return costs.sort((a, b) => a - b)[RUNS >> 1] as number;
}

installPeers();
const folder = mkdtempSync(join(BENCH_HOME, "mock-call-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));

const row = (cells: readonly string[]): void => console.log(`| ${cells.join(" | ")} |`);
console.log(`${describeMachine()}\nMicroseconds of CPU time a call; medians of ${RUNS} runs of ${CALLS} calls.\n`);
row(["Arguments", ...LIBRARIES.map(({ name }) => name)]);
row(["---", ...LIBRARIES.map(() => "---:")]);
for (const { title, args, mocks } of CASES) {
  row([title, ...LIBRARIES.map((library) => medianCost(folder, library, args, mocks).toFixed(2))]);
}
