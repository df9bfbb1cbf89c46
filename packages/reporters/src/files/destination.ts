import { lstatSync, mkdirSync, readlinkSync, realpathSync, type Stats } from "node:fs";
import { dirname, resolve } from "node:path";

/** What a path leads to: one of this process's open descriptors, or a file that may not exist yet. */
export type Destination =
  { readonly descriptor: number } | { readonly file: string; readonly stats: Stats | undefined };

const MOST_LINKS = 40;

/** Follows symbolic links, dangling ones too, and creates the folder that the file belongs in. */
export function prepareDestination(path: string): Destination {
  let file = resolve(path);
  for (let links = 0; links < MOST_LINKS; links++) {
    const descriptor = descriptorOf(file);
    if (descriptor !== undefined) return { descriptor };
    makeFolder(dirname(file));
    const stats = lstatSync(file, { throwIfNoEntry: false });
    if (!stats?.isSymbolicLink()) return { file, stats };
    file = resolve(realpathSync(dirname(file)), readlinkSync(file));
  }
  throw systemError("ELOOP");
}

export function systemError(code: string): Error {
  return Object.assign(new Error(code), { code });
}

/** Opening these by name would fail on a socket, and would truncate a log that they are redirected to. */
function descriptorOf(path: string): number | undefined {
  if (path === "/dev/stdout") return 1;
  if (path === "/dev/stderr") return 2;
  const number = /^\/(?:dev|proc\/self)\/fd\/(\d+)$/.exec(path)?.[1];
  return number === undefined ? undefined : Number(number);
}

/** Node's own `recursive` option never returns for a folder under /proc. */
function makeFolder(folder: string): void {
  if (lstatSync(folder, { throwIfNoEntry: false }) || dirname(folder) === folder) return;
  makeFolder(dirname(folder));
  try {
    mkdirSync(folder);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
  }
}
