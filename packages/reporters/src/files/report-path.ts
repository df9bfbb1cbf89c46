import { existsSync, statSync } from "node:fs";
import { join, resolve, sep } from "node:path";

export type ReportFormat = "xml" | "json" | "junit";

/** No two formats share a name, so all can be written to one folder at once. */
const NAMES = {
  xml: { byDefault: "test_detail", inFolder: "ttest", extension: ".xml" },
  json: { byDefault: "test_detail", inFolder: "ttest", extension: ".json" },
  junit: { byDefault: "junit", inFolder: "junit", extension: ".xml" },
};

/** The absolute path of a report. In a folder it gets the first free name of `ttest.xml`, `ttest_1.xml` ... */
export function reportPath(format: ReportFormat, path: string | undefined, root: string): string {
  const { byDefault, inFolder, extension } = NAMES[format];
  if (path === undefined) return resolve(root, byDefault + extension);
  const absolute = resolve(root, path);
  if (!path.endsWith("/") && !path.endsWith(sep) && !isFolder(absolute)) return absolute;
  for (let number = 0; ; number++) {
    const candidate = join(absolute, `${inFolder}${number === 0 ? "" : `_${number}`}${extension}`);
    if (!existsSync(candidate)) return candidate;
  }
}

function isFolder(path: string): boolean {
  return existsSync(path) && statSync(path).isDirectory();
}
