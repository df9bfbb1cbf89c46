import { builtinModules } from "node:module";
import { basename, dirname, extname, join, resolve } from "node:path";
import { nearest } from "@ttest/events";
import { didYouMean, shown } from "../load-error.ts";
import { ancestors, namesIn } from "./disk.ts";
import { splitPackageSpecifier } from "./manifests.ts";
import { isPath, type Resolver } from "./resolver.ts";

/** Why `specifier` resolves to nothing, and what to do about it. */
export function explainNotFound(resolver: Resolver, written: string, importer: string): string {
  const specifier = resolver.aliased(written);
  const { root, provided } = resolver.options;
  const folder = dirname(importer);
  if (isPath(specifier)) return missingFile(root, written, resolve(folder, specifier));
  if (specifier.startsWith("file:")) return "There is no such file.";
  if (specifier.startsWith("node:")) {
    const builtins = builtinModules.map((name) => `node:${name}`);
    return didYouMean(specifier, builtins) ?? `Node ${process.version} has no such built-in module.`;
  }

  const [name, subpath] = splitPackageSpecifier(specifier);
  const installed = resolver.manifests.installed(name, folder);
  if (installed) {
    const { exports } = resolver.manifests.in(installed);
    const keys = Object.keys(Object(exports)).filter((key) => key.startsWith("."));
    const offered = (keys.length > 0 ? keys : ["."]).map((key) => name + key.slice(1));
    if (exports && !offered.includes(specifier)) {
      const hint = didYouMean(specifier, offered) ?? `It offers "${offered.slice(0, 10).join('", "')}".`;
      return `The "exports" of ${name} lead to no file for "./${subpath}". ${hint}`;
    }
    if (subpath && !exports) return missingFile(root, written, join(installed, subpath));
    return `The package is in ${shown(root, installed)}, but has no entry file for Node. Build it, or set "conditions".`;
  }

  const [mapped] = resolver.tsconfigs.mappedPaths(resolver.tsconfigs.of(importer), specifier);
  if (mapped && !mapped.endsWith(specifier)) return missingFile(root, written, mapped);
  if (specifier.startsWith("#")) {
    const scope = resolver.manifests.scopeOf(folder);
    const keys = Object.keys((scope && resolver.manifests.in(scope).imports) ?? {}).filter((key) => key !== specifier);
    return `The "imports" of the nearest package.json lead to no file for it. ${didYouMean(specifier, keys) ?? ""}`.trim();
  }
  const known = [...Object.keys(provided), ...installedNames(folder, name), ...builtinModules];
  return didYouMean(specifier, known) ?? `Install ${name}, or map it with tsconfig "paths" or the "alias" setting.`;
}

function missingFile(root: string, written: string, path: string): string {
  const stem = (name: string) => name.slice(0, name.length - extname(name).length);
  const names = namesIn(dirname(path));
  const [closest] = nearest(stem(basename(path)), names.map(stem), 1);
  const name = names.find((candidate) => stem(candidate) === closest);
  const missing = `There is no file for ${shown(root, path)}.`;
  if (name === undefined || name === basename(path) || !written.endsWith(basename(path))) return missing;
  return `${missing} Did you mean "${written.slice(0, -basename(path).length)}${name}"?`;
}

function installedNames(folder: string, wanted: string): string[] {
  const scope = wanted.startsWith("@") ? `${wanted.split("/")[0]}/` : "";
  return ancestors(folder).flatMap((path) => namesIn(join(path, "node_modules", scope)).map((name) => scope + name));
}
