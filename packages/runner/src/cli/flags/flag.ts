import { UsageError } from "../../plan/usage-error.ts";
import { INVALID } from "./kinds.ts";
import { type Definition, FLAGS, type FlagKey, type FlagValues } from "./table.ts";

/** A row of the table, with the names that follow from it. */
export interface Flag extends Definition {
  readonly key: FlagKey;
  /** Like `--fail-fast`. */
  readonly long: string;
  /** The first that is set counts. */
  readonly variables: readonly string[];
}

/** One use of a flag, from any source. */
export interface Assignment {
  readonly flag: Flag;
  readonly text: string;
  readonly value: unknown;
}

export const ALL_FLAGS: readonly Flag[] = Object.entries<Definition>(FLAGS).map(([key, definition]) => {
  const snake = key.replace(/[A-Z]/g, "_$&").toUpperCase();
  const { gtest, group } = definition;
  const own = group === "Ignored" ? [] : [`TTEST_${snake}`];
  const variables = [...new Set(gtest ? [...own, `GTEST_${snake}`, gtest.toUpperCase()] : own)];
  return { ...definition, key: key as FlagKey, long: `--${snake.toLowerCase().replaceAll("_", "-")}`, variables };
});

export function flagOf(key: FlagKey): Flag {
  return ALL_FLAGS.find((flag) => flag.key === key) as Flag;
}

/** The spelling that turns `flag` off, if it has one. */
export function negationOf({ long, kind }: Flag): string | undefined {
  if (kind.off === undefined) return undefined;
  return long.startsWith("--no-") ? `--${long.slice(5)}` : `--no-${long.slice(2)}`;
}

/** `source` names the flag, variable or key as the user wrote it. Paths are relative to `base`. */
export function assign(flag: Flag, text: string, source: string, base: string): Assignment {
  const value = flag.kind.read(text, base);
  if (value !== INVALID) return { flag, text, value };
  throw new UsageError(
    `${source} must be ${flag.kind.expected}, not ${JSON.stringify(text)}.${flag.kind.hint?.(text) ?? ""}`,
  );
}

/** What one source sets. The last use of a flag wins, unless the flag is repeatable. */
export function valuesOf(assignments: readonly Assignment[]): Partial<FlagValues> {
  const values: Record<string, unknown> = {};
  for (const { flag, value } of assignments) {
    if (!flag.repeatable) values[flag.key] = value;
    else values[flag.key] = value === undefined ? [] : [...((values[flag.key] as unknown[]) ?? []), value];
  }
  return values;
}

export function defaultValues(): FlagValues {
  return Object.fromEntries(ALL_FLAGS.map((flag) => [flag.key, flag.default])) as FlagValues;
}
