import { isAbsolute, resolve } from "node:path";
import { relativePath, statOf } from "./paths.ts";

export type PathTest = (absolutePath: string) => boolean;

const picomatch = () => require("picomatch") as typeof import("picomatch");

export function isGlob(text: string): boolean {
  return /[*?[{(]/.test(text) && picomatch().scan(text).isGlob;
}

/** The deepest folder that holds all that `pattern` can match, and the pattern for paths below it. */
export function splitGlob(pattern: string, base: string): { folder: string; rest: string } {
  // A name that exists is meant literally, brackets and all: `app/[id]/**`.
  const segments = pattern.split("/");
  let folder = isAbsolute(pattern) ? resolve(`${segments.shift()}/`) : base;
  for (let next = segments[0]; next !== undefined; next = segments[0]) {
    if (!statOf(resolve(folder, next)) && isGlob(segments.join("/")) && /[*?[{(\\]/.test(next)) break;
    folder = resolve(folder, next);
    segments.shift();
  }
  return { folder, rest: segments.join("/") };
}

/** Matches what the patterns name and everything inside it. A later `!pattern` takes matches away. */
export function matchGlobs(patterns: readonly string[], base: string): PathTest {
  const rules = patterns.map((pattern) => {
    const negated = isNegated(pattern);
    return { negated, matches: matchGlob(negated ? pattern.slice(1) : pattern, base) };
  });
  return (path) => rules.findLast(({ matches }) => matches(path))?.negated === false;
}

export function isNegated(pattern: string): boolean {
  return pattern.startsWith("!") && !pattern.startsWith("!(");
}

function matchGlob(pattern: string, base: string): PathTest {
  const { folder, rest } = splitGlob(pattern, base);
  const prefix = resolve(folder, "x").slice(0, -1);
  if (rest === "") return (path) => path === folder || path.startsWith(prefix);
  const glob = rest.replace(/\/$/, "");
  const matches = picomatch()([glob, `${glob}/**/*`], { dot: true });
  return (path) => path.startsWith(prefix) && matches(relativePath(folder, path));
}
