import { resolve } from "node:path";
import type { CoverageThresholds } from "@ttest/events";
import type { ReportFormat } from "@ttest/reporters";
import { MOST_SHARDS, type Shard } from "../../plan/shards.ts";
import { didYouMean } from "../../plan/usage-error.ts";

/** How a flag's value is written and read. */
export interface Kind<T> {
  /** Stands for the value in the help. A plain switch has none. */
  readonly placeholder?: string;
  /** Completes "must be ...". */
  readonly expected: string;
  /** What the flag means alone. Such a flag takes a value only after `=`. */
  readonly on?: string;
  /** What `--no-flag` means. */
  readonly off?: string;
  /** Which `typeof`s the configuration may give. */
  readonly types: readonly string[];
  /** Paths are relative to `base`. */
  read(text: string, base: string): T | typeof INVALID;
  /** A sentence that helps with invalid `text`, with its leading space. */
  hint?(text: string): string;
}

export const INVALID = Symbol("invalid");

export interface Address {
  readonly host: string;
  readonly port: number;
}

export interface ReportRequest {
  readonly format: ReportFormat;
  readonly path: string | undefined;
  /** The folder that `path` is relative to. */
  readonly base: string;
}

const YES = /^(1|t|true|y|yes|on)$/i;
const NO = /^(0|f|false|n|no|off)$/i;
const LARGEST_INTEGER = 2 ** 31 - 1;

export const toggle: Kind<boolean> = {
  expected: "true or false",
  on: "true",
  off: "false",
  types: ["boolean"],
  read: (text) => (YES.test(text) || text === "" ? true : NO.test(text) ? false : INVALID),
};

export function integer(placeholder: string, least?: number, most = LARGEST_INTEGER): Kind<number> {
  return {
    placeholder,
    expected: least === undefined ? "a whole number" : `a whole number from ${least} to ${most}`,
    types: ["number"],
    read(text) {
      const value = /^[+-]?\d+$/.test(text) ? Number(text) : Number.NaN;
      return value >= (least ?? -most) && value <= most ? value : INVALID;
    },
  };
}

/** Zero is refused, since such a run would pass having run nothing. */
export const iterations: Kind<number> = {
  ...integer("N"),
  expected: "a whole number from 1, or a negative one to repeat for ever",
  read: (value, base) => integer("N").read(value, base) || INVALID,
};

export function text(placeholder: string): Kind<string> {
  return { placeholder, expected: "a string", types: ["string"], read: (value) => value };
}

/** Empty means none, which lets a flag undo the configuration. */
export function path(placeholder: string): Kind<string | undefined> {
  return {
    placeholder,
    expected: "a path",
    types: ["string"],
    read: (value, base) => (value ? resolve(base, value) : undefined),
  };
}

export function choice<const T extends string>(names: readonly T[], synonyms: Record<string, T> = {}): Kind<T> {
  const meanings = new Map([...names.map((name) => [name, name] as const), ...Object.entries(synonyms)]);
  return {
    placeholder: names.join("|"),
    expected: oneOf(names),
    types: ["string"],
    read: (value) => meanings.get(value.toLowerCase()) ?? INVALID,
    hint: (value) => didYouMean(value, names),
  };
}

const colorChoice = choice(["yes", "no", "auto"], { always: "yes", never: "no" });

export const color: Kind<"yes" | "no" | "auto"> = {
  ...colorChoice,
  on: "yes",
  off: "no",
  types: ["string", "boolean"],
  read: (value, base) => (YES.test(value) ? "yes" : NO.test(value) ? "no" : colorChoice.read(value, base)),
};

export const gitRef: Kind<string | undefined> = {
  placeholder: "REF",
  expected: "a git ref",
  on: "HEAD",
  off: "",
  types: ["string", "boolean"],
  read: (value) => (value.startsWith("-") ? INVALID : value || undefined),
};

export const shard: Kind<Shard> = {
  placeholder: "I/N",
  expected: `I/N, such as 2/8, with I from 1 to N and N at most ${MOST_SHARDS}`,
  types: ["string"],
  read(value) {
    const [index = 0, count = 0] = /^\d+\/\d+$/.test(value) ? value.split("/").map(Number) : [];
    return index >= 1 && index <= count && count <= MOST_SHARDS ? { index, count } : INVALID;
  },
};

export const address: Kind<Address | undefined> = {
  placeholder: "HOST:PORT",
  expected: "HOST:PORT",
  types: ["string"],
  read(value) {
    if (value === "") return undefined;
    const [, host, port] = /^\[?(.+?)\]?:(\d+)$/.exec(value) ?? [];
    return host && Number(port) >= 1 && Number(port) <= 65535 ? { host, port: Number(port) } : INVALID;
  },
};

export const inspectorAddress: Kind<string | undefined> = {
  placeholder: "[HOST:]PORT",
  expected: "[HOST:]PORT, with a port of 0 or from 1024 to 65535",
  on: "9229",
  off: "",
  types: ["string", "number", "boolean"],
  read(value) {
    if (value === "") return undefined;
    const port = Number(/^(?:\S+:)?(\d+)$/.exec(value)?.[1]);
    return port === 0 || (port >= 1024 && port <= 65535) ? value : INVALID;
  },
};

const FORMATS: readonly ReportFormat[] = ["xml", "junit", "json"];

export const report: Kind<ReportRequest | undefined> = {
  placeholder: `${FORMATS.join("|")}[:PATH]`,
  expected: `${oneOf(FORMATS)}, with or without :PATH`,
  types: ["string"],
  read(value, base) {
    if (value === "") return undefined;
    const format = FORMATS.find((name) => value === name || value.startsWith(`${name}:`));
    return format ? { format, path: value.slice(format.length + 1) || undefined, base } : INVALID;
  },
  hint(value) {
    const extension = /^[^:]+\.(xml|json)$/.exec(value)?.[1];
    return extension ? ` Did you mean ${extension}:${value}?` : didYouMean(value.replace(/:.*/s, ""), FORMATS);
  },
};

export const REPORTER_NAMES = ["pretty", "gtest", "github"] as const;

/** A name, or an absolute path. */
export const reporter: Kind<string> = {
  placeholder: `${REPORTER_NAMES.join("|")}|PATH`,
  expected: oneOf([...REPORTER_NAMES, "the path of a module"]),
  types: ["string"],
  read(value, base) {
    if (REPORTER_NAMES.some((name) => name === value)) return value;
    return /[./\\]/.test(value) ? resolve(base, value) : INVALID;
  },
  hint(value) {
    const isFormat = FORMATS.some((name) => name === value);
    return isFormat ? ` For a report file, use --output=${value}.` : didYouMean(value, REPORTER_NAMES);
  },
};

const COVERAGE_REPORTERS = ["text", "lcov", "cobertura", "html"] as const;

export type CoverageReporter = (typeof COVERAGE_REPORTERS)[number];

export const coverageReporter: Kind<CoverageReporter> = choice(COVERAGE_REPORTERS);

export const COVERAGE_METRICS = ["statements", "branches", "functions", "lines"] as const;

export const threshold: Kind<CoverageThresholds> = {
  placeholder: "[METRIC:]PERCENT",
  expected: `a percentage from 0 to 100, alone or as in lines:80 (for ${oneOf(COVERAGE_METRICS)})`,
  types: ["string"],
  read(value) {
    const [, name, percent] = /^(?:(\w+):)?(\d+(?:\.\d+)?)%?$/.exec(value) ?? [];
    const metrics = COVERAGE_METRICS.filter((metric) => metric === (name ?? metric));
    if (metrics.length === 0 || !(Number(percent) <= 100)) return INVALID;
    return Object.fromEntries(metrics.map((metric) => [metric, Number(percent)]));
  },
};

function oneOf(names: readonly string[]): string {
  return `${names.slice(0, -1).join(", ")} or ${names.at(-1)}`;
}
