import { mkdirSync, renameSync, unlinkSync, writeFileSync } from "node:fs";
import { join, sep } from "node:path";
import { borrowFile, DIGEST_LENGTH, digest, digestText } from "./bytes.ts";

/** A hash of ttest's sources, defined by the bundler. */
declare const TTEST_BUILD_ID: string | undefined;

const BUILD = `${typeof TTEST_BUILD_ID === "string" ? TTEST_BUILD_ID : "unbundled"} ${process.version}`;

/**
 * The disk cache: a file for each name, holding a few sections of bytes. A file is replaced by a rename and ends with
 * its checksum, so a reader gets a whole entry or none. No failure here is an error; the work is just done again.
 */
export class Store {
  private readonly folder: string | undefined;
  private writable: boolean;
  private folderMade = false;

  constructor(cacheDir: string | undefined) {
    this.folder = cacheDir === undefined ? undefined : join(cacheDir, "modules");
    this.writable = cacheDir !== undefined;
  }

  /** The sections written under `name`, if they were written for this `version` by this build of ttest and Node. */
  read(name: string, version: string): Buffer[] | undefined {
    if (this.folder === undefined) return undefined;
    const path = this.pathOf(name);
    let borrowed: Buffer;
    try {
      borrowed = borrowFile(path);
    } catch {
      return undefined;
    }
    const end = borrowed.length - DIGEST_LENGTH;
    if (end < 0) return undefined;
    const checksum = borrowed.toString("latin1", end);
    const content = borrowed.subarray(0, end);
    if (digest(content) !== checksum) return undefined;

    const bytes = Buffer.from(content);
    const sections: Buffer[] = [];
    for (let start = 4; start <= end; ) {
      const stop = start + bytes.readUInt32LE(start - 4);
      sections.push(bytes.subarray(start, stop));
      start = stop + 4;
    }
    return sections.shift()?.toString() === stamp(name, version) ? sections : undefined;
  }

  get takesWrites(): boolean {
    return this.writable;
  }

  write(name: string, version: string, sections: readonly (string | Buffer)[]): void {
    if (this.folder === undefined || !this.writable) return;
    const content = Buffer.concat([stamp(name, version), ...sections].flatMap(withLength));
    const path = this.pathOf(name);
    const temporary = `${path}.${process.pid}.${Math.random().toString(36).slice(2)}`;
    try {
      if (!this.folderMade) mkdirSync(this.folder, { recursive: true });
      this.folderMade = true;
      writeFileSync(temporary, Buffer.concat([content, Buffer.from(digest(content))]));
      renameSync(temporary, path);
    } catch {
      try {
        unlinkSync(temporary);
      } catch {
        this.writable = false;
      }
    }
  }

  /** Tries writing again after a failure: the folder may only have been deleted. */
  reopen(): void {
    this.folderMade = false;
    this.writable = this.folder !== undefined;
  }

  private pathOf(name: string): string {
    return this.folder + sep + digestText(name);
  }
}

function stamp(name: string, version: string): string {
  return `${BUILD} ${name} ${version}`;
}

function withLength(section: string | Buffer): Buffer[] {
  const bytes = typeof section === "string" ? Buffer.from(section) : section;
  const length = Buffer.allocUnsafe(4);
  length.writeUInt32LE(bytes.length);
  return [length, bytes];
}
