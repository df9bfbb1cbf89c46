import { shellCommand } from "./shell-command.ts";

const REPLACED = /^--(gtest_)?(shuffle|(random[-_]seed|repeat)=.*)$/;

/** The advice after a failed shuffled run, whose arguments were `args`. */
export function bisectHint(args: readonly string[], seed: number): string {
  const flagsEnd = args.includes("--") ? args.indexOf("--") : args.length;
  const kept = args.slice(0, flagsEnd).filter((arg) => !REPLACED.test(arg));
  const command = ["ttest", "bisect", ...kept, "--shuffle", `--random-seed=${seed}`, ...args.slice(flagsEnd)];
  return `If the order is to blame, this finds the test that causes it:\n  ${shellCommand(command)}`;
}
