import { resolve } from "node:path";
import { escapeFilter } from "../filter.ts";
import type { FileSelection } from "../messages.ts";
import { matchGlobs } from "../plan/globs.ts";
import type { Action } from "./keys.ts";

/** What the user has typed to narrow the runs. Each holds until it is cleared. */
export class Filters {
  name = "";
  path = "";

  apply(action: Action, text: string): void {
    if (action === "name" || action === "path") this[action] = text;
    else if (action === "all") this.name = this.path = "";
  }

  /** The `--filter` to run with. Text without a wildcard may stand anywhere in a name. */
  pattern(configured: string | undefined): string | undefined {
    if (this.name === "") return configured;
    return /[*?]/.test(this.name) ? this.name : `*${escapeFilter(this.name)}*`;
  }

  select(files: readonly FileSelection[], root: string): readonly FileSelection[] {
    if (!/[*?]/.test(this.path)) return files.filter(({ file }) => file.includes(this.path.replace(/^\.\//, "")));
    const matches = matchGlobs([this.path, `**/${this.path}`], root);
    return files.filter(({ file }) => matches(resolve(root, file)));
  }

  /** Empty when there is no filter. */
  describe(): string {
    return [this.name && `name "${this.name}"`, this.path && `path "${this.path}"`].filter(Boolean).join(" and ");
  }
}
