import { captureCallSite, placeOf } from "../../core/call-site.ts";
import { currentHost } from "../../core/host.ts";
import { isObject } from "../../core/values.ts";
import { requireArgument } from "../../matchers/arguments.ts";
import { asOwnWork } from "../own-work.ts";

/**
 * Loads a fresh copy of a module, in which the modules named in `replacements` are replaced at any depth and never
 * loaded. All paths are relative to the calling file.
 * @example
 * const service = await importWith<typeof import("./service.ts")>("./service.ts", { "./db.ts": { query } });
 */
export async function importWith<Module = Record<string, unknown>>(
  specifier: string,
  replacements: Readonly<Record<string, unknown>> = {},
): Promise<Module> {
  requireArgument(typeof specifier === "string", "importWith", "the path of a module first", specifier);
  requireArgument(isObject(replacements), "importWith", "an object from paths to their replacements", replacements);
  const modules = currentHost()?.modules;
  if (!modules) throw new Error("importWith() needs ttest's own module loader: run this file with `ttest run`.");
  const importer = asOwnWork(() => placeOf(captureCallSite()));
  if (!importer) throw new Error("importWith() cannot tell which file called it. Call it directly, not as a callback.");
  return (await modules.importWith(specifier, importer.absoluteFile, replacements)) as Module;
}
