import { dirname } from "node:path";
import { displayPath, isRecord } from "../../plan/input-file.ts";
import { UsageError } from "../../plan/usage-error.ts";
import type { HostModules } from "../host-modules.ts";
import { type CheckedConfig, checkConfig } from "./validate.ts";

export async function loadConfig(file: string, modules: HostModules): Promise<CheckedConfig> {
  const config = await modules.defaultExport(file, "the configuration");
  try {
    if (!isRecord(config)) throw new UsageError("It must export an object: `export default defineConfig({ ... })`.");
    return checkConfig(config, dirname(file));
  } catch (error) {
    throw error instanceof UsageError ? new UsageError(`${displayPath(file)}: ${error.message}`) : error;
  }
}
