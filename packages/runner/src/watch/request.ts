import type { FileSelection } from "../messages.ts";
import type { Failures } from "../plan/failures.ts";
import type { Action } from "./keys.ts";

const HEADINGS = {
  all: "All tests",
  failed: "Failed tests",
  name: "Filtered by name",
  path: "Filtered by path",
  update: "Updating snapshots",
  again: "Running again",
};

/** What the next run is to cover. It outlives a cancelled run, so that none of that run's files are lost. */
export class Request {
  /** For the heading. Undefined for the first run. */
  reason: string | undefined;
  ifNone = "No test file is affected.";
  all = false;
  /** The failed tests, or their whole files. */
  failed: "tests" | "files" | undefined;
  readonly files = new Set<string>();
  updateSnapshots = false;

  /** What an `unfinished` request still owes is run too. */
  static forKey(action: Exclude<Action, "quit">, hasFailures: boolean, unfinished: Request | undefined): Request {
    const request = new Request();
    request.reason = HEADINGS[action];
    request.updateSnapshots = action === "update";
    if (action === "failed") {
      request.failed = "tests";
      request.ifNone = "No test is failing.";
      request.all = unfinished?.all === true;
      for (const file of unfinished?.files ?? []) request.files.add(file);
    } else if (action === "update" && hasFailures && !unfinished) request.failed = "files";
    else request.all = true;
    return request;
  }

  addChanged(files: readonly string[], reason: string): void {
    for (const file of files) this.files.add(file);
    this.reason = reason;
    // Nobody has seen what the changed code gives.
    this.updateSnapshots = false;
  }

  select(files: readonly FileSelection[], failures: Failures): FileSelection[] {
    return files.flatMap((selection) => {
      const { file } = selection;
      if (this.all || this.files.has(file) || (this.failed === "files" && failures.has(file))) return selection;
      return this.failed ? failures.select([selection]) : [];
    });
  }
}
