/** The package's public entries: what users import, the file's name in dist/, and the source. */
export const ENTRIES = [
  { specifier: "@ttest/core", name: "index", source: "packages/runner/src/api/index.ts" },
  { specifier: "@ttest/core/assert", name: "assert", source: "packages/assert/src/public.ts" },
];

/** Inside a worker the entry hands out the running copy, whichever copy is installed. */
export function commonJsEntry(specifier) {
  return `module.exports = (process[Symbol.for("ttest.running")] ?? require("./library.bundle.cjs"))["${specifier}"];\n`;
}

export function moduleEntry(name, exportNames) {
  return `import entry from "./${name}.cjs";\n\nexport const { ${exportNames.join(", ")} } = entry;\n`;
}
