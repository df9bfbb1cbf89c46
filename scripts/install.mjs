// Installs the workspace with the pinned pnpm, which npm fetches into its own cache: nothing is installed globally.
// With --if-missing, any install that can build the package will do, such as the one npm makes for a git dependency.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

const root = new URL("..", import.meta.url);
const { packageManager } = JSON.parse(readFileSync(new URL("package.json", root), "utf8"));
const canBuild = ["acorn", "esbuild", "typescript"].every((name) => existsSync(new URL(`node_modules/${name}`, root)));

if (!(canBuild && process.argv.includes("--if-missing"))) {
  // Scripts are off because the root's `prepare` would start this file again.
  const install = "pnpm install --frozen-lockfile --ignore-scripts --prod=false --config.confirmModulesPurge=false";
  const { status } = spawnSync(`npm exec --yes --prefer-offline --package=${packageManager} -- ${install}`, {
    cwd: root,
    shell: true,
    // Standard output stays free for the file name that `npm pack` prints.
    stdio: ["ignore", process.stderr, process.stderr],
    // Flags of an outer `npm pack` reach this process as variables.
    env: { ...process.env, npm_config_dry_run: "false", npm_config_json: "false" },
  });
  process.exitCode = status ?? 1;
}
