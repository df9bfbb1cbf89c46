// Writes the JavaScript of dist/. The type declarations come from declarations.mjs.
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build, version as esbuildVersion } from "esbuild";
import { commonJsEntry, ENTRIES, moduleEntry } from "./bundle/entries.mjs";
import { usePrelude } from "./bundle/use-prelude.mjs";

const root = fileURLToPath(new URL("..", import.meta.url));
const read = (path) => readFileSync(join(root, path), "utf8");
const write = (name, text) => writeFileSync(join(root, "dist", name), text);

const PROGRAMS = { cli: "packages/runner/src/cli/main.ts", worker: "packages/runner/src/worker/main.ts" };
const HEAD_START = "packages/runner/src/host/head-start.ts";
const BUILD_ID_PLACEHOLDER = "<ttest build id>";

const options = {
  absWorkingDir: root,
  outdir: "dist",
  tsconfig: "tsconfig.base.json",
  bundle: true,
  write: false,
  packages: "external",
  platform: "node",
  target: "node20.19",
  logLevel: "warning",
};

async function writeBundles() {
  const { outputFiles } = await build({
    ...options,
    entryPoints: { ...PROGRAMS, library: "scripts/bundle/library.cjs", "head-start": HEAD_START },
    outExtension: { ".js": ".bundle.cjs" },
    format: "cjs",
    define: {
      "Date.now": "originalDateNow",
      TTEST_BUILD_ID: JSON.stringify(BUILD_ID_PLACEHOLDER),
      TTEST_VERSION: JSON.stringify(JSON.parse(read("package.json")).version),
    },
  });
  const bundles = outputFiles.map(({ path, text }) => ({
    name: basename(path),
    code: usePrelude(text, basename(path, ".bundle.cjs") in PROGRAMS),
  }));
  const buildId = createHash("sha256")
    .update(JSON.stringify([esbuildVersion, bundles]))
    .digest("hex")
    .slice(0, 16);
  // The launcher reads the build's id from the end of the bundle.
  for (const { name, code } of bundles) write(name, `${code.replaceAll(BUILD_ID_PLACEHOLDER, buildId)}// ${buildId}`);
  for (const name of Object.keys(PROGRAMS)) write(`${name}.cjs`, read("scripts/bundle/launcher.cjs"));
}

async function writeEntry({ specifier, name, source }) {
  const { metafile } = await build({
    ...options,
    entryPoints: [source],
    format: "esm",
    metafile: true,
    logLevel: "silent",
  });
  write(`${name}.cjs`, commonJsEntry(specifier));
  write(`${name}.mjs`, moduleEntry(name, Object.values(metafile.outputs)[0].exports));
}

mkdirSync(join(root, "dist"), { recursive: true });
await Promise.all([writeBundles(), ...ENTRIES.map(writeEntry)]);
