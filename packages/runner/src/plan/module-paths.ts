import { dirname } from "node:path";

const MODULE = /\.([jt]sx?|[cm][jt]s|json)$/;
const TYPESCRIPT = /\.(tsx?|[cm]ts)$/;

/** Whether an import could lead to a file of this name. */
export function isModulePath(path: string): boolean {
  return MODULE.test(path);
}

export function isScriptPath(path: string): boolean {
  return isModulePath(path) && !path.endsWith(".json");
}

export function isTypeScriptPath(path: string): boolean {
  return TYPESCRIPT.test(path);
}

/** What an import may call the module. Files that share it compete: `util.ts`, `util.js` and `util/index.ts`. */
export function importNameOf(path: string): string {
  const stem = path.replace(MODULE, "");
  return /[\\/]index$/.test(stem) ? dirname(stem) : stem;
}
