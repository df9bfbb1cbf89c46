import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { test } from "node:test";
import ts from "typescript";
import { CHECKOUT } from "./support/project.ts";

/** Each part of the product, and the other parts it may import. `runner` is the files directly in runner/src. */
const MAY_IMPORT: Record<string, string[]> = {
  events: [],
  assert: ["events"],
  loader: ["events"],
  reporters: ["events"],
  runner: ["events", "assert", "loader"],
  "runner/api": ["events", "assert", "runner", "runner/clock", "runner/snapshots"],
  "runner/clock": ["events", "assert", "runner"],
  "runner/snapshots": ["events", "assert", "loader", "runner"],
  "runner/worker": ["events", "assert", "loader", "runner", "runner/api", "runner/snapshots"],
  "runner/host": ["events", "assert", "loader", "runner", "runner/api", "runner/snapshots"],
  "runner/plan": ["events", "loader", "runner", "runner/host", "runner/snapshots"],
};

/** The command line and what it drives: any other folder of the runner. Only they may import one another. */
const isCommand = (part: string) => part.startsWith("runner/") && !(part in MAY_IMPORT);
const COMMANDS_MAY_IMPORT = [
  "events",
  "loader",
  "reporters",
  "runner",
  "runner/api",
  "runner/plan",
  "runner/host",
  "runner/snapshots",
];

const { dependencies } = JSON.parse(readFileSync(join(CHECKOUT, "package.json"), "utf8"));

/** `path` is relative to packages/. */
function partOf(path: string): string {
  const [name = "", , folder, inFolder] = path.split("/");
  return name === "runner" && inFolder ? `runner/${folder}` : name;
}

function faultOf(file: string, specifier: string): string | undefined {
  const part = partOf(file);
  const allowed = isCommand(part) ? COMMANDS_MAY_IMPORT : MAY_IMPORT[part];
  if (!allowed) return `${part} has no place in the architecture`;
  if (specifier.startsWith("node:")) return undefined;
  const isRelative = specifier.startsWith(".");
  if (!isRelative && !specifier.startsWith("@ttest/")) {
    const name = specifier.split("/", specifier.startsWith("@") ? 2 : 1).join("/");
    return name in dependencies ? undefined : `${name} is not among the dependencies that users install`;
  }
  const target = isRelative
    ? partOf(posix.join(posix.dirname(file), specifier))
    : specifier.replace(/^@ttest\/(core\/)?/, "");
  if (isRelative && target.split("/")[0] !== part.split("/")[0]) return "another package is imported by its name";
  const isAllowed = target === part || allowed.includes(target) || (isCommand(part) && isCommand(target));
  return isAllowed ? undefined : `${part} may not import ${target}`;
}

test("the source keeps to its import boundaries", () => {
  const packages = join(CHECKOUT, "packages");
  const files = readdirSync(packages)
    .filter((name) => name !== "e2e" && name !== "bench")
    .flatMap((name) =>
      readdirSync(join(packages, name, "src"), { recursive: true }).map((file) => `${name}/src/${file}`),
    )
    .filter((file) => file.endsWith(".ts") && !/\.(test|types)\.ts$|\btest-support\b/.test(file));
  assert.ok(files.includes("runner/src/worker/main.ts"));

  const faults = files.flatMap((file) =>
    ts.preProcessFile(readFileSync(join(packages, file), "utf8"), true, true).importedFiles.flatMap(({ fileName }) => {
      const fault = faultOf(file, fileName);
      return fault ? [`${file} imports ${fileName}: ${fault}`] : [];
    }),
  );
  assert.deepEqual(faults, []);
});

test("each kind of crossing is found", () => {
  for (const [file, specifier, fault] of [
    ["runner/src/host/a.ts", "../worker/b.ts", "runner/host may not import runner/worker"],
    ["runner/src/worker/a.ts", "../host/b.ts", "runner/worker may not import runner/host"],
    ["runner/src/messages.ts", "./host/b.ts", "runner may not import runner/host"],
    ["runner/src/worker/a.ts", "../cli/b.ts", "runner/worker may not import runner/cli"],
    ["runner/src/cli/a.ts", "../worker/b.ts", "runner/cli may not import runner/worker"],
    ["events/src/a.ts", "@ttest/assert", "events may not import assert"],
    ["assert/src/a.ts", "../../events/src/bus.ts", "another package is imported by its name"],
    ["assert/src/a.ts", "fast-check", "fast-check is not among the dependencies that users install"],
  ] as const) {
    assert.equal(faultOf(file, specifier), fault);
  }
});
