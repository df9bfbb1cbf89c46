// Writes the JavaScript of dist/. The type declarations come from declarations.mjs.
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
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

const manifest = JSON.parse(read("package.json"));
/** Nearly every run needs these, and Node takes half as long to find and compile them as it does to boot. */
const BUNDLED_PACKAGES = ["commander", "ignore", "picocolors"];

const options = {
  absWorkingDir: root,
  outdir: "dist",
  tsconfig: "tsconfig.base.json",
  bundle: true,
  write: false,
  external: Object.keys(manifest.dependencies).filter((name) => !BUNDLED_PACKAGES.includes(name)),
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
    // Every page of a bundle is read at each start. Names stay, for stack traces.
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 200,
    define: {
      "Date.now": "originalDateNow",
      TTEST_BUILD_ID: JSON.stringify(BUILD_ID_PLACEHOLDER),
      TTEST_VERSION: JSON.stringify(manifest.version),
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

function licenceOf(name) {
  const file = readdirSync(join(root, "node_modules", name)).find((each) => each.startsWith("LICENSE"));
  return `${name}\n\n${read(join("node_modules", name, file))}`;
}

mkdirSync(join(root, "dist"), { recursive: true });
write("BUNDLED-LICENCES.txt", BUNDLED_PACKAGES.map(licenceOf).join("\n\n"));
await Promise.all([writeBundles(), ...ENTRIES.map(writeEntry)]);
