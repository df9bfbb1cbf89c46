import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { FileResult, TestPartResult } from "@ttest/events";
import type { SideJob, SideOutcome } from "../host/run-options.ts";
import { RUNNER_SUITE, syntheticFile } from "../host/synthetic-case.ts";
import type { FileSelection, WorkerSettings } from "../messages.ts";
import { groupBy } from "../plan/group-by.ts";
import { displayPath } from "../plan/input-file.ts";
import { isTypeScriptPath } from "../plan/module-paths.ts";
import { compareText, isWithin, relativePath } from "../plan/paths.ts";
import { UsageError } from "../plan/usage-error.ts";
import { tempRoot } from "../temp-root.ts";
import { installedPackage, runCompiler } from "./compiler.ts";
import { type Diagnostic, parseCompilerOutput } from "./compiler-output.ts";
import { type Program, programsFor } from "./programs.ts";
import { configFor } from "./stand-in-config.ts";
import { explainTypeAssertion } from "./type-assertions.ts";

/** Options that would have the compiler check nothing, or print more than we can read. */
const TURNED_OFF = ["noCheck", "explainFiles", "traceResolution", "diagnostics", "extendedDiagnostics"];
/** Codes below this are errors of syntax, after which the compiler checks no types. */
const FIRST_SEMANTIC_CODE = 2000;

type Settings = Pick<WorkerSettings, "root" | "setupFiles">;

/** Checks types with the project's own TypeScript. All that it writes goes to a temporary folder. */
export class TypeChecker {
  readonly #settings: Settings;
  readonly #isIncremental: boolean;
  readonly #scratchByProgram = new Map<string | undefined, string>();
  #scratch: string | undefined;

  /** `incremental` makes each check after the first quicker. */
  constructor(settings: Settings, { incremental = false } = {}) {
    this.#settings = settings;
    this.#isIncremental = incremental;
    process.on("exit", this.close);
  }

  /** Checks the project and these test files. Throws at once if that cannot be done. */
  jobFor(files: readonly FileSelection[]): SideJob {
    const { root, setupFiles } = this.#settings;
    const tests = [...setupFiles, ...files.map(({ file }) => resolve(root, file))].filter(isTypeScriptPath);
    const programs = programsFor(root, tests);
    if (programs.length === 0) {
      throw new UsageError(
        "--typecheck has nothing to check: there is no tsconfig.json with files, and no test in TypeScript.",
      );
    }
    const compilers = programs.map((program) => this.#compilerOf(program));
    return async (signal): Promise<SideOutcome> => {
      const errors: Diagnostic[] = [];
      // One at a time, since the tests need the other cores.
      for (const [index, program] of programs.entries()) {
        const isOthers = (file: string) => !program.includes(file) && programs.some((other) => other.includes(file));
        if (!signal?.aborted)
          errors.push(...(await this.#check(program, compilers[index] as string, isOthers, signal)));
      }
      if (signal?.aborted) return { results: [], notes: [] };
      return {
        results: resultsOf(errors.map(explainTypeAssertion), root),
        notes: errors.length === 0 ? ["TypeScript found no errors."] : [],
      };
    };
  }

  readonly close = (): void => {
    process.off("exit", this.close);
    if (this.#scratch) rmSync(this.#scratch, { recursive: true, force: true });
  };

  #compilerOf({ tsconfig }: Program): string {
    const { root } = this.#settings;
    const found =
      installedPackage("typescript", tsconfig ? dirname(tsconfig.path) : root) ?? installedPackage("typescript", root);
    if (found) return found;
    throw new UsageError(
      "--typecheck runs the project's own TypeScript, and none is installed. Add it with: npm install --save-dev typescript",
    );
  }

  async #check(
    program: Program,
    typescript: string,
    isOthers: (file: string) => boolean,
    signal: AbortSignal | undefined,
  ): Promise<Diagnostic[]> {
    const { root } = this.#settings;
    const scratch = this.#scratchFor(program);
    const args = ["-p", configFor(program, root, scratch), ...this.#flagsFor(program, scratch)];
    const { failure, stdout, stderr } = await runCompiler(typescript, args, root, signal);
    const { diagnostics, files, rest } = parseCompilerOutput(stdout, root);
    const what = program.tsconfig ? displayPath(program.tsconfig.path) : "the files without a tsconfig";
    // A compiler that ran to its end has listed its files, or said what is wrong with its options.
    if (
      (failure && diagnostics.length === 0) ||
      (files.size === 0 && diagnostics.length === 0) ||
      /^SIG/.test(failure ?? "")
    ) {
      const said = [...rest, stderr.trim()].join("\n").trim();
      return [
        ...diagnostics,
        { message: `TypeScript did not finish checking ${what} (${failure ?? "it listed no files"}).\n${said}`.trim() },
      ];
    }
    const unchecked =
      diagnostics.length > 0 && files.size === 0 ? [] : program.tests.filter((test) => !files.has(test));
    return [
      // Another program's file is judged there, under its own options.
      ...diagnostics
        .filter(({ file, code = 0 }) => !(file && code >= FIRST_SEMANTIC_CODE && isOthers(file)))
        .map((error) =>
          error.file && !isWithin(scratch, error.file)
            ? error
            : { message: `${error.message}\nWhile checking ${what}.` },
        ),
      ...unchecked.map((file) => ({
        file,
        message: `TypeScript did not check this file. Add it to "files" in ${what}.`,
      })),
    ];
  }

  #flagsFor({ tsconfig }: Program, scratch: string): string[] {
    const own: Record<string, unknown> = tsconfig?.config?.compilerOptions ?? {};
    // Even under --noEmit the compiler writes its build information, so that is sent elsewhere.
    const savesBuildInfo = this.#isIncremental || own.incremental || own.composite || !tsconfig?.config;
    return [
      ...["--noEmit", "--emitDeclarationOnly", "false", "--pretty", "false", "--listFiles"],
      ...TURNED_OFF.filter((name) => own[name]).flatMap((name) => [`--${name}`, "false"]),
      ...(savesBuildInfo ? ["--incremental", "--tsBuildInfoFile", join(scratch, "tsbuildinfo")] : []),
      ...(own.generateTrace ? ["--generateTrace", join(scratch, "trace")] : []),
    ];
  }

  #scratchFor({ tsconfig }: Program): string {
    this.#scratch ??= mkdtempSync(join(tempRoot(), "ttest-typecheck-"));
    const folder = this.#scratchByProgram.get(tsconfig?.path) ?? join(this.#scratch, `${this.#scratchByProgram.size}`);
    this.#scratchByProgram.set(tsconfig?.path, folder);
    mkdirSync(folder, { recursive: true });
    return folder;
  }
}

/** A failed case for each file with errors. Programs that share a file report its errors once. */
function resultsOf(errors: readonly Diagnostic[], root: string): FileResult[] {
  const parts = errors.map(
    ({ file, line, column, message }): TestPartResult => ({
      kind: "nonfatal",
      message,
      file: file && relativePath(root, file),
      line,
      column,
    }),
  );
  const distinct = [...new Map(parts.map((part) => [JSON.stringify(part), part])).values()];
  return groupBy(distinct, ({ file }) => file ?? "")
    .map((own) => syntheticFile(own[0]?.file ?? RUNNER_SUITE, "typecheck", own, own[0]?.line))
    .sort((a, b) => compareText(a.file, b.file));
}
