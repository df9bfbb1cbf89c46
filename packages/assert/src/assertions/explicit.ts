import { captureCallSite } from "../core/call-site.ts";
import { currentOrigin, deliver, partAt } from "../core/delivery.ts";
import { displayPath } from "../core/frames.ts";
import { currentHost } from "../core/host.ts";
import { type Message, messageText } from "../core/message.ts";
import { reportFailure } from "../core/report.ts";
import { requireArgument } from "../matchers/arguments.ts";

/**
 * Marks a point that a test should reach. Listeners hear of it; it does not make a failed test pass.
 * @example succeed();
 */
export function succeed(message?: Message): void {
  currentHost()
    ?.currentScope()
    .report(partAt(captureCallSite(), "success", headed("Succeeded", message)));
}

/**
 * Records a failure and ends the test.
 * @example fail(`Unknown kind ${kind}`);
 */
export function fail(message?: Message): never {
  return reportFailure(headed("Failed", message), { fatal: true }) as never;
}

/**
 * Records a failure and goes on.
 * @example addFailure("The cache was never filled");
 */
export function addFailure(message?: Message): void {
  reportFailure(headed("Failed", message));
}

/**
 * Records a failure at another place, such as a line of a data file, and goes on.
 * @example addFailureAt("cases/dates.csv", 12, "This row does not parse");
 */
export function addFailureAt(file: string, line: number, message?: Message): void {
  requireArgument(typeof file === "string", "addFailureAt", "a file's path first", file);
  requireArgument(Number.isInteger(line) && line >= 0, "addFailureAt", "a line number second", line);
  deliver({ kind: "nonfatal", message: headed("Failed", message), file: displayPath(file), line }, currentOrigin());
}

function headed(heading: string, message: Message | undefined): string {
  return message === undefined ? heading : `${heading}\n${messageText(message)}`;
}
