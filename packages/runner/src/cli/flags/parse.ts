import { resolve } from "node:path";
import { displayPath, readInputFile } from "../../plan/input-file.ts";
import { statOf } from "../../plan/paths.ts";
import { didYouMean, UsageError } from "../../plan/usage-error.ts";
import { ALL_FLAGS, type Assignment, assign, type Flag, negationOf } from "./flag.ts";

export interface ParsedArguments {
  readonly operands: readonly string[];
  /** In order, with each flag file's flags in its place. */
  readonly assignments: readonly Assignment[];
}

interface Spelling {
  readonly flag: Flag;
  /** What it means without a value. Undefined: it needs one. */
  readonly alone: string | undefined;
  readonly negated?: true;
}

export function parseArguments(args: readonly string[], root: string): ParsedArguments {
  if (!args.some((arg) => arg.startsWith("-"))) return { operands: args, assignments: [] };
  const { operands, assignments } = parseFlags(args, root);
  return { operands, assignments: expandFlagFiles(assignments, root) };
}

/** Puts the flags of each flag file in its place. `reading` holds the files that led here. */
export function expandFlagFiles(given: readonly Assignment[], root: string, reading: string[] = []): Assignment[] {
  return given.flatMap((assignment) => {
    if (assignment.flag.key !== "flagfile" || typeof assignment.value !== "string") return [assignment];
    const path = assignment.value;
    if (reading.includes(path)) throw new UsageError(`The flag file ${displayPath(path)} includes itself.`);
    const lines = readInputFile(path, "the flag file").split(/\r\n?|\n/);
    const inside = lines.flatMap((line, index) => parseLine(line.trim(), `${displayPath(path)}:${index + 1}`, root));
    return expandFlagFiles(inside, root, [...reading, path]);
  });
}

function parseLine(line: string, place: string, root: string): readonly Assignment[] {
  if (line === "" || line.startsWith("#")) return [];
  try {
    // No shell reads these lines, but people write them as if one did: `--filter "Cart.*"`.
    const [, name, value] = /^(-[^\s=]+)(?:\s*=\s*|\s+)(.*)$/.exec(line) ?? [];
    if (!/^--?\w/.test(line) || /\s--\w/.test(line)) {
      throw new UsageError(`A flag file holds one flag a line, not ${JSON.stringify(line.slice(0, 80))}.`);
    }
    const text = value?.replace(/^(["'])(.*)\1$/, "$2");
    return parseFlags([name ? `${name}${name.startsWith("--") ? "=" : ""}${text}` : line], root).assignments;
  } catch (error) {
    throw error instanceof UsageError ? new UsageError(`${place}: ${error.message}`) : error;
  }
}

function parseFlags(args: readonly string[], root: string): ParsedArguments {
  const { Command, Option } = require("commander") as typeof import("commander");
  const spellings = allSpellings();
  const end = args.includes("--") ? args.indexOf("--") : args.length;
  // A switch gets its value here, so that commander never takes the path after it for one.
  const words = args.slice(0, end).flatMap((arg, index) => {
    const spelling = spellings.get(arg);
    const next = index + 1 < end ? args[index + 1] : undefined;
    if (spelling?.alone !== undefined) {
      if (next && !spelling.negated && /^(yes|no|auto|true|false|\d+)$/.test(next) && !statOf(resolve(root, next))) {
        throw new UsageError(`${arg} takes a value only after "=". Did you mean ${arg}=${next}?`);
      }
      return [arg, spelling.alone];
    }
    if (spelling && (next === undefined || next.startsWith("--"))) {
      throw new UsageError(`${arg} needs a value, as in ${spelling.flag.long}=${spelling.flag.kind.placeholder}.`);
    }
    return [arg];
  });

  const assignments: Assignment[] = [];
  const parser = new Command();
  for (const [name, { flag, alone, negated }] of spellings) {
    if (!words.some((word) => word.startsWith(name))) continue;
    const option = new Option(`${name} <value>`).argParser((text) => {
      if (negated && text !== alone) throw new UsageError(`${name} takes no value.`);
      assignments.push(assign(flag, text, name, root));
    });
    option.negate = false;
    parser.addOption(option);
  }
  const { operands, unknown } = parser.parseOptions(words);
  if (unknown[0] !== undefined) throw unknownFlag(unknown[0].replace(/=.*/s, ""), [...spellings.keys()]);
  return { operands: [...operands, ...args.slice(end + 1)], assignments };
}

function allSpellings(): Map<string, Spelling> {
  const spellings = new Map<string, Spelling>();
  for (const flag of ALL_FLAGS) {
    const isOurs = flag.group !== "Ignored";
    for (const name of [isOurs && flag.long, flag.short, flag.gtest && `--${flag.gtest}`]) {
      if (name) spellings.set(name, { flag, alone: flag.kind.on });
    }
    const negation = isOurs && negationOf(flag);
    if (negation) spellings.set(negation, { flag, alone: flag.kind.off, negated: true });
  }
  return spellings;
}

/** What people bring from Jest, Vitest and Mocha. */
const ELSEWHERE: Readonly<Record<string, string>> = {
  "-t": "--filter",
  "--grep": "--filter",
  "--testNamePattern": "--filter",
  "--bail": "--fail-fast",
  "--runInBand": "--jobs=1",
  "--maxWorkers": "--jobs",
  "--passWithNoTests": "--allow-empty",
  "--testTimeout": "--timeout",
  "--onlyChanged": "--changed",
  "--changedSince": "--changed=REF",
  "--onlyFailures": "--failed",
  "--run": "ttest run",
  "--watch": "ttest watch",
  "--watchAll": "ttest watch",
};

function unknownFlag(name: string, known: readonly string[]): UsageError {
  const long = [...known.filter((spelling) => spelling.startsWith("--")), "--help", "--version"];
  const bare = name.replace(/^-+/, "");
  const within = bare.length > 2 ? long.filter((spelling) => spelling.includes(`-${bare}`)) : [];
  const sure = ELSEWHERE[name] ?? within[0];
  const hint = sure ? ` Did you mean ${sure}?` : didYouMean(name, long);
  return new UsageError(`Unknown flag ${name}.${hint || " ttest --help lists the flags."}`);
}
