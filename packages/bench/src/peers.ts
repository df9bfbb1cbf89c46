import { execSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { homedir } from "node:os";
import { join } from "node:path";

/** Outside the checkout, so that no runner finds its configuration or its packages. Projects are written below it. */
export const BENCH_HOME = join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "ttest-bench");

export const PEER_VERSIONS = {
  "@rstest/core": "0.12.6",
  "@swc/core": "1.16.31",
  "@swc/jest": "0.2.39",
  "@vitest/spy": "4.1.12",
  bun: "1.5.0",
  jest: "30.5.2",
  "jest-mock": "30.5.2",
  mocha: "12.0.3",
  rxjs: "7.8.2",
  sinon: "22.1.0",
  tsx: "4.23.16",
  vitest: "4.1.12",
  zod: "4.6.7",
};

export function peerPath(path: string): string {
  return join(BENCH_HOME, "node_modules", path);
}

export function requirePeer<Exports>(name: keyof typeof PEER_VERSIONS): Exports {
  return createRequire(join(BENCH_HOME, "package.json"))(name);
}

export function installPeers(): void {
  const manifest = JSON.stringify({ private: true, dependencies: PEER_VERSIONS }, null, 2);
  const receipt = peerPath(".installed.json");
  if (existsSync(receipt) && readFileSync(receipt, "utf8") === manifest) return;
  mkdirSync(BENCH_HOME, { recursive: true });
  writeFileSync(join(BENCH_HOME, "package.json"), manifest);
  execSync("npm install --no-audit --no-fund", { cwd: BENCH_HOME, stdio: ["ignore", process.stderr, process.stderr] });
  writeFileSync(receipt, manifest);
}
