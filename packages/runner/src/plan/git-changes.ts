import { resolve } from "node:path";
import { UsageError } from "./usage-error.ts";

/**
 * The paths, absolute, that differ from where HEAD and `ref` parted: committed, staged, edited, deleted or untracked.
 * A renamed file is there under both names. A submodule is there as its folder.
 */
export function changedPaths(root: string, ref: string): string[] {
  const top = git(root, "rev-parse", "--show-toplevel");
  if (top.output === undefined) {
    throw new UsageError(`--changed needs a git checkout, and git finds none at ${root}.\n${top.complaint}`);
  }
  const checkout = top.output.replace(/\n$/, "");
  const list = (...args: string[]): string[] => {
    const { output, complaint } = git(checkout, ...args, "-z", "--");
    if (output === undefined) throw new UsageError(`--changed cannot tell what changed.\n${complaint}`);
    return output.split("\0").filter(Boolean);
  };
  const base = baseCommit(checkout, ref);
  const diff = ["diff", "--name-only", "--no-renames", "--no-ext-diff"];
  const tracked = base ? [...list(...diff, base), ...list(...diff, "--cached", base)] : list("ls-files");
  const untracked = list("ls-files", "--others", "--exclude-standard");
  return [...new Set([...tracked, ...untracked].map((path) => resolve(checkout, path)))];
}

/** Undefined before the first commit, when every file is new. */
function baseCommit(checkout: string, ref: string): string | undefined {
  const commit = git(checkout, "rev-parse", "--verify", "--quiet", `${ref}^{commit}`).output?.trim();
  if (ref === "HEAD") return commit;
  if (commit === undefined || !/^[0-9a-f]+$/.test(commit)) {
    throw new UsageError(
      `--changed=${ref}: git knows no such branch, tag or commit. Check the spelling, or fetch it if this is a partial clone.`,
    );
  }
  // A shallow clone may lack the common ancestor. Comparing with the ref itself then selects more, never less.
  return git(checkout, "merge-base", commit, "HEAD").output?.trim() ?? commit;
}

function git(cwd: string, ...args: string[]): { output: string | undefined; complaint: string } {
  const { spawnSync } = require("node:child_process") as typeof import("node:child_process");
  const { status, stdout, stderr, error } = spawnSync("git", ["--no-optional-locks", ...args], {
    cwd,
    encoding: "utf8",
    maxBuffer: Number.POSITIVE_INFINITY,
  });
  if (error) throw new UsageError(`--changed cannot run git (${error.message}). Install it, or add it to PATH.`);
  return { output: status === 0 ? stdout : undefined, complaint: stderr.trim() };
}
