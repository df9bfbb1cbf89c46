import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fstatSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  type Stats,
  writeFileSync,
  writeSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { prepareDestination, systemError } from "./destination.ts";

/** A report comes in pieces because it may be larger than a string can be. */
type Text = string | Iterable<string>;

const BATCH_SIZE = 1 << 20;

const NOT_ALLOWED = "permission is denied. Change the permissions, or choose another path.";
const CAUSES: Readonly<Record<string, string>> = {
  EACCES: NOT_ALLOWED,
  EPERM: NOT_ALLOWED,
  EROFS: "the file system is read-only. Choose another path.",
  EISDIR: "it is a folder. Name a file.",
  ENOTDIR: "a part of the path is a file, not a folder. Move that file, or choose another path.",
  ENOENT: "its folder cannot be created or takes no new files. Choose another path.",
  ENOSPC: "the disk is full. Free some space, or choose another path.",
  ELOOP: "its symbolic links form a loop. Mend them, or choose another path.",
  ENAMETOOLONG: "the name is too long. Choose a shorter one.",
  EBADF: "that descriptor is not open for writing. Choose another path.",
};

/** Creates the folder of `path`, and throws an error that says what to do if no file can be written there. */
export function checkWritable(path: string): void {
  explained(path, () => {
    const destination = prepareDestination(path);
    if ("descriptor" in destination) fstatSync(destination.descriptor);
    else if (destination.stats?.isDirectory()) throw systemError("EISDIR");
    else if (destination.stats) accessSync(destination.file, constants.W_OK);
    else {
      const draft = draftBeside(destination.file);
      writeFileSync(draft, "", { flag: "wx" });
      rmSync(draft);
    }
  });
}

/**
 * Readers see the old file or the whole new one, never a part. A symbolic link stays a link. What cannot be replaced
 * (a device, a pipe, a file mounted by itself or in a read-only folder) is written in place.
 */
export function writeAtomically(path: string, text: Text): void {
  explained(path, () => {
    const destination = prepareDestination(path);
    if ("descriptor" in destination) writeAll(destination.descriptor, text);
    else if (destination.stats && !isReplaceable(destination.file, destination.stats))
      writeFile(destination.file, "w", text);
    else replace(destination.file, destination.stats, text);
  });
}

function isReplaceable(file: string, stats: Stats): boolean {
  try {
    accessSync(dirname(file), constants.W_OK);
    return stats.isFile();
  } catch {
    return false;
  }
}

function replace(file: string, old: Stats | undefined, text: Text): void {
  const draft = draftBeside(file);
  try {
    writeFile(draft, "wx", text, old?.mode);
    try {
      renameSync(draft, file);
    } catch {
      writeFileSync(file, readFileSync(draft));
    }
  } finally {
    rmSync(draft, { force: true });
  }
}

/** Containers that share a folder may share a process id too. */
function draftBeside(file: string): string {
  return join(dirname(file), `.ttest-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
}

function writeFile(file: string, flags: string, text: Text, mode?: number): void {
  const descriptor = openSync(file, flags);
  try {
    if (mode !== undefined) fchmodSync(descriptor, mode & 0o777);
    writeAll(descriptor, text);
  } finally {
    closeSync(descriptor);
  }
}

function writeAll(descriptor: number, text: Text): void {
  let batch = "";
  for (const piece of typeof text === "string" ? [text] : text) {
    batch += piece;
    if (batch.length < BATCH_SIZE) continue;
    writeBytes(descriptor, Buffer.from(batch));
    batch = "";
  }
  writeBytes(descriptor, Buffer.from(batch));
}

function writeBytes(descriptor: number, bytes: Buffer): void {
  for (let written = 0; written < bytes.length; ) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // The reader, such as `head`, has all that it wants.
      if (code === "EPIPE") return;
      if (code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

function explained(path: string, work: () => void): void {
  try {
    work();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    throw new Error(`Cannot write ${path}: ${CAUSES[code] ?? `${message}. Choose another path.`}`, { cause: error });
  }
}
