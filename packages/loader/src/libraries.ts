import { existsSync, readFileSync, realpathSync, statSync } from "node:fs";
import { withRealBuiltins } from "./patches.ts";

function lazy<T>(load: () => T): () => T {
  let library: T | undefined;
  return () => (library ??= withRealBuiltins(() => withOriginalFs(load)));
}

/** A library may be first needed inside a test that has assigned its own functions to `fs`. */
function withOriginalFs<T>(load: () => T): T {
  const fs = process.getBuiltinModule("fs");
  const originals = { existsSync, readFileSync, realpathSync, statSync };
  const current = Object.fromEntries(Object.keys(originals).map((name) => [name, Reflect.get(fs, name)]));
  Object.assign(fs, originals);
  try {
    return load();
  } finally {
    Object.assign(fs, current);
  }
}

// A warm run that passes loads none of these.
export const acorn = lazy(() => require("acorn") as typeof import("acorn"));
export const esbuild = lazy(() => require("esbuild") as typeof import("esbuild"));
export const typescript = lazy(() => require("typescript") as typeof import("typescript"));
export const getTsconfig = lazy(() => require("get-tsconfig") as typeof import("get-tsconfig"));
export const packageMaps = lazy(() => require("resolve-pkg-maps") as typeof import("resolve-pkg-maps"));
export const sourceMapSupport = lazy(() => require("source-map-support") as typeof import("source-map-support"));
export const mappingsCodec = lazy(
  () => require("@jridgewell/sourcemap-codec") as typeof import("@jridgewell/sourcemap-codec"),
);
