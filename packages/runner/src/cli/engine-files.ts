import { rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { messageOf, UsageError } from "../plan/usage-error.ts";
import type { Variables } from "./flags/variables.ts";

/**
 * Creates the files by which Bazel and its like learn that the program shards and that it has started. The function
 * returned removes the second; an engine that still finds it knows that the run ended prematurely.
 */
export function announceToEngine(variables: Variables): () => void {
  create(variables, "GTEST_SHARD_STATUS_FILE", "");
  create(variables, "TEST_SHARD_STATUS_FILE", "");
  const marker = create(variables, "TEST_PREMATURE_EXIT_FILE", "0");
  return () => marker && rmSync(marker, { force: true });
}

function create(variables: Variables, name: string, content: string): string | undefined {
  const path = variables[name];
  if (!path) return undefined;
  try {
    writeFileSync(path, content);
    return resolve(path);
  } catch (error) {
    throw new UsageError(`Cannot write the file that ${name} names: ${messageOf(error)}`);
  }
}
