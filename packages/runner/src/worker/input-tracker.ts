import { writeSync } from "node:fs";
import type { Loader, Registry } from "@ttest/loader";
import { isWrite, observeFileAccess, pathReader } from "../file-access.ts";
import { CONTROL_FD } from "../messages.ts";
import { write } from "./channel.ts";

/** Tells a watching host what each test file depends on, and what it writes. */
export class InputTracker {
  readonly #pathsOf = pathReader();
  /** Undefined between jobs. */
  #reported: Set<string> | undefined;

  constructor() {
    observeFileAccess((access) => {
      const key = access.kind + access.path;
      if (!this.#reported || this.#reported.has(key)) return;
      this.#reported.add(key);
      write({ type: "access", access });
      // The host must know whose write this is by the time it sees the file change.
      if (isWrite(access)) writeSync(CONTROL_FD, "\n");
    });
  }

  begin(): void {
    this.#reported = new Set();
  }

  async end(loader: Loader, registry: Registry): Promise<void> {
    this.#reported = undefined;
    const files = registry.files();
    const graph = await loader.importGraph(files);
    const mayImportMore = files.some((file) => graph.get(file)?.incomplete);
    write({ type: "modules", report: { files: files.flatMap(this.#pathsOf), mayImportMore } });
  }
}
