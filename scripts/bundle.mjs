import { fileURLToPath } from "node:url";
import { build } from "esbuild";

await build({
  absWorkingDir: fileURLToPath(new URL("..", import.meta.url)),
  entryPoints: {
    cli: "packages/runner/src/cli/main.ts",
    worker: "packages/runner/src/worker/main.ts",
    index: "packages/runner/src/api/index.ts",
    assert: "packages/assert/src/public.ts",
  },
  outdir: "dist",
  outExtension: { ".js": ".cjs" },
  tsconfig: "tsconfig.base.json",
  bundle: true,
  packages: "external",
  platform: "node",
  format: "cjs",
  target: "node20.19",
  logLevel: "warning",
});
