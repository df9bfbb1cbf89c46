import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Runner } from "./runners/index.ts";
import type { Sources } from "./workloads/workload.ts";

const COMMON_FILES = {
  "package.json": '{ "name": "workload", "private": true }\n',
  "tsconfig.json": '{ "compilerOptions": { "target": "es2022", "strict": true, "useDefineForClassFields": false } }\n',
  ".gitignore": "node_modules\n",
};

/** A workload written in one runner's dialect. */
export class Project {
  /** Holds every cache: those kept in the project, in the temporary folder and in the user's cache folder. */
  private readonly caches: string;
  /** Only what is needed. Among the rest, NODE_EXTRA_CA_CERTS slows each start of Node, and CI changes runners' habits. */
  readonly env: Record<string, string | undefined>;

  constructor(
    readonly dir: string,
    { modules, testFiles }: Sources,
    { dialect, configuration }: Runner,
  ) {
    const tests = Object.fromEntries(testFiles.map((file) => [file.path, dialect(file)]));
    for (const [path, text] of Object.entries({ ...COMMON_FILES, ...configuration, ...modules, ...tests })) {
      mkdirSync(dirname(join(dir, path)), { recursive: true });
      writeFileSync(join(dir, path), text);
    }
    this.caches = join(dir, "node_modules");
    const elsewhere = join(this.caches, ".tmp");
    const { PATH, HOME } = process.env;
    this.env = { PATH, HOME, NO_COLOR: "1", TMPDIR: elsewhere, XDG_CACHE_HOME: elsewhere };
    this.clearCaches();
  }

  clearCaches(): void {
    rmSync(this.caches, { recursive: true, force: true });
    mkdirSync(join(this.caches, ".tmp"), { recursive: true });
  }
}
