import { type FileResult, type TestResult, testsOf } from "@ttest/events";
import { counted } from "../console/wording.ts";
import { type Canvas, oneLine, prefixLines, printable } from "./layout.ts";

const WARNINGS_SHOWN = 10;
const LINES_OF_A_WARNING = 4;

/** A failed test's warnings, which often hold the cause. */
export function warningsOf({ warnings }: TestResult, { colors }: Canvas): string {
  const different = [...new Set(warnings)];
  const blocks = different
    .slice(0, WARNINGS_SHOWN)
    .map((text) => `${colors.yellow("Warning:")} ${printable(text).trim()}`);
  const hidden = different.length - WARNINGS_SHOWN;
  if (hidden > 0) blocks.push(`And ${counted(hidden, "more warning")}; --reporter=gtest shows them all.`);
  return blocks.map((block) => `${prefixLines("  ", block)}\n`).join("");
}

/** Each different warning outside the failed tests once, cut short, with who drew it first and how often it came. */
export function warningList(results: readonly FileResult[], { colors }: Canvas): string {
  const found = new Map<string, { source: string; count: number }>();
  function add(source: string, warnings: readonly string[]): void {
    for (const warning of warnings) {
      const entry = found.get(warning) ?? { source, count: 0 };
      entry.count++;
      found.set(warning, entry);
    }
  }
  for (const file of results) add(file.file, file.warnings);
  for (const test of testsOf(results)) if (test.status !== "failed") add(test.fullName, test.warnings);
  if (found.size === 0) return "";

  let text = `\n${colors.bold(colors.yellow("Warnings"))}\n`;
  let cut = found.size > WARNINGS_SHOWN;
  for (const [warning, { source, count }] of [...found].slice(0, WARNINGS_SHOWN)) {
    const lines = printable(warning).trim().split("\n");
    cut ||= lines.length > LINES_OF_A_WARNING;
    text += `  ${colors.yellow(oneLine(source))}${count > 1 ? colors.dim(` (${count} times in all)`) : ""}\n`;
    text += prefixLines("    ", lines.slice(0, LINES_OF_A_WARNING).join("\n"));
  }
  return cut ? `${text}  ${colors.dim(`--reporter=gtest shows ${counted(found.size, "warning")} in full.`)}\n` : text;
}
