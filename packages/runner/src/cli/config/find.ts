import { existsSync } from "node:fs";
import { join } from "node:path";
import { displayPath } from "../../plan/input-file.ts";
import { ancestorsOf } from "../../plan/paths.ts";
import { UsageError } from "../../plan/usage-error.ts";

const NAMES = ["ts", "mts", "cts", "js", "mjs", "cjs"].map((extension) => `ttest.config.${extension}`);

/** The nearest configuration from `root` up, but none beyond the package or the checkout that `root` is in. */
export function findConfigFile(root: string): string | undefined {
  for (const folder of ancestorsOf(root)) {
    const found = NAMES.map((name) => join(folder, name)).filter(existsSync);
    if (found.length > 1) {
      throw new UsageError(`Found ${found.map(displayPath).join(" and ")}. Keep one, or choose with --config.`);
    }
    if (found[0] || existsSync(join(folder, "package.json")) || existsSync(join(folder, ".git"))) return found[0];
  }
  return undefined;
}
