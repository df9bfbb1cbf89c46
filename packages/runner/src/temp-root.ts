/** The folder for temporary files: Bazel's, or else the system's. */
export function tempRoot(): string {
  return process.env.TEST_TMPDIR || (require("node:os") as typeof import("node:os")).tmpdir();
}
