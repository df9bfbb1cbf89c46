import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import type { FileCoverage } from "@ttest/events";
import { decodeText } from "@ttest/loader";
import type { Context } from "istanbul-lib-report";
import { displayPath } from "../plan/input-file.ts";
import { statOf } from "../plan/paths.ts";
import { digestOf, toIstanbul } from "./istanbul-data.ts";
import { istanbulReports, libCoverage, libReport } from "./libraries.ts";
import type { CoverageOptions } from "./options.ts";

export const HTML_FOLDER = "html";

const NAMES = { lcov: "lcov.info", cobertura: "cobertura.xml", html: join(HTML_FOLDER, "index.html") };

/** The file that stands for each report that is asked for. */
export function reportPaths({ reporters, directory }: CoverageOptions): string[] {
  return reporters.flatMap((reporter) => (reporter === "text" ? [] : join(directory, NAMES[reporter])));
}

/** Writes the reports over those of the last run, and removes nothing. Gives what the user should know of them. */
export function writeReports(files: readonly FileCoverage[], options: CoverageOptions, root: string): string[] {
  const paths = reportPaths(options);
  if (paths.length === 0) return [];
  const byPath = new Map(files.map((file) => [resolve(root, file.file), file]));
  const coverageMap = libCoverage().createCoverageMap({});
  for (const [path, file] of byPath) coverageMap.addFileCoverage(toIstanbul(path, file));
  const absent: string[] = [];
  const sourceFinder = (path: string): string => {
    const { file, digest } = byPath.get(path) as FileCoverage;
    const source = statOf(path)?.isFile() ? decodeText(readFileSync(path)) : undefined;
    if (source !== undefined && digestOf(source) === digest) return source;
    absent.push(file);
    throw new Error("The source that was measured is not in the folder where this report was written.");
  };
  const context = libReport().createContext({ dir: options.directory, coverageMap, sourceFinder });
  escapePathsInXml(context);
  const { create } = istanbulReports();
  for (const reporter of options.reporters) {
    if (reporter === "html") create("html", { subdir: HTML_FOLDER }).execute(context);
    else if (reporter !== "text") {
      create(reporter === "lcov" ? "lcovonly" : reporter, { file: NAMES[reporter], projectRoot: root }).execute(
        context,
      );
    }
  }
  const written = `Coverage reports: ${paths.map((path) => displayPath(path)).join(", ")}`;
  if (absent.length === 0) return [written];
  const more = absent.length > 1 ? ` and ${absent.length - 1} more` : "";
  return [written, `The HTML report shows no source for ${absent[0]}${more}: missing here, or not as it was measured.`];
}

/** The Cobertura writer escapes names, but not paths. */
function escapePathsInXml(typed: Context): void {
  // The published types misspell this method.
  const context = typed as Context & { getXMLWriter: Context["getXmlWriter"] };
  const escaped = (text: string) => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
  const makeWriter = context.getXMLWriter.bind(context);
  context.getXMLWriter = (content) => {
    const writer = makeWriter(content);
    const [openTag, inlineTag] = [writer.openTag.bind(writer), writer.inlineTag.bind(writer)];
    writer.openTag = (name, fields) =>
      openTag(name, fields?.filename ? { ...fields, filename: escaped(fields.filename) } : fields);
    writer.inlineTag = (name, fields, text) => inlineTag(name, fields, text && escaped(text));
    return writer;
  };
}
