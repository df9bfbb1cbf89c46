import { MOST_SHARDS } from "../../plan/shards.ts";
import { UsageError } from "../../plan/usage-error.ts";
import { colorFromVariables } from "../color.ts";
import { ALL_FLAGS, type Assignment, assign } from "./flag.ts";
import type { FlagKey } from "./table.ts";

export type Variables = Readonly<Record<string, string | undefined>>;

/** Bazel's names. As in GoogleTest, they count only where the flag's own variables are not set. */
export const BAZEL_VARIABLES: Partial<Record<FlagKey, { readonly name: string; readonly prefix?: string }>> = {
  filter: { name: "TESTBRIDGE_TEST_ONLY" },
  failFast: { name: "TESTBRIDGE_TEST_RUNNER_FAIL_FAST" },
  output: { name: "XML_OUTPUT_FILE", prefix: "xml:" },
};

const SHARD_PREFIXES = ["GTEST", "TEST"];

/** Returns the environment, and takes out of `process.env` what would misdirect a run that a test starts. */
export function takeVariables(): Variables {
  const variables = { ...process.env };
  const names = [
    ...ALL_FLAGS.filter((flag) => flag.thisRunOnly).flatMap((flag) => [
      ...flag.variables,
      BAZEL_VARIABLES[flag.key]?.name,
    ]),
    ...SHARD_PREFIXES.flatMap((prefix) => [
      `${prefix}_TOTAL_SHARDS`,
      `${prefix}_SHARD_INDEX`,
      `${prefix}_SHARD_STATUS_FILE`,
    ]),
    "TEST_PREMATURE_EXIT_FILE",
  ];
  for (const name of names) if (name && name in variables) delete process.env[name];
  return variables;
}

/** What the environment sets, apart from the flags in `overridden`. An empty variable counts as unset. */
export function readVariables(variables: Variables, root: string, overridden: ReadonlySet<FlagKey>): Assignment[] {
  const assignments: Assignment[] = [];
  for (const flag of ALL_FLAGS) {
    if (overridden.has(flag.key)) continue;
    const name = flag.variables.find((candidate) => variables[candidate]);
    const bazel = BAZEL_VARIABLES[flag.key];
    if (name) {
      const text = variables[name] as string;
      // `TTEST_CHANGED=1` turns the flag on; it names no ref.
      const meaning = { 1: flag.kind.on, true: flag.kind.on, 0: flag.kind.off, false: flag.kind.off }[text];
      assignments.push(assign(flag, typeof meaning === "string" ? meaning : text, name, root));
    } else if (bazel && variables[bazel.name]) {
      assignments.push(assign(flag, `${bazel.prefix ?? ""}${variables[bazel.name]}`, bazel.name, root));
    } else {
      const text = flag.key === "shard" ? shardFrom(variables) : flag.key === "color" && colorFromVariables(variables);
      if (text) assignments.push(assign(flag, text, flag.long, root));
    }
  }
  return assignments;
}

/** These variables count from 0, and `--shard` from 1. */
function shardFrom(variables: Variables): string | undefined {
  for (const prefix of SHARD_PREFIXES) {
    const [totalName, indexName] = [`${prefix}_TOTAL_SHARDS`, `${prefix}_SHARD_INDEX`];
    const [total, index] = [variables[totalName]?.trim(), variables[indexName]?.trim()];
    if (!total && !index) continue;
    if (!total || !index) {
      throw new UsageError(
        `${total ? totalName : indexName} is set, but ${total ? indexName : totalName} is not. Set both.`,
      );
    }
    if (!/^\d+$/.test(total) || Number(total) < 1 || Number(total) > MOST_SHARDS) {
      throw new UsageError(`${totalName} must be a whole number from 1 to ${MOST_SHARDS}, not "${total}".`);
    }
    if (!/^\d+$/.test(index) || Number(index) >= Number(total)) {
      throw new UsageError(
        `${indexName} must be from 0 to ${Number(total) - 1} when ${totalName} is ${total}, not "${index}".`,
      );
    }
    return `${Number(index) + 1}/${total}`;
  }
  return undefined;
}
