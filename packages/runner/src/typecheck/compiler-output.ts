import { isAbsolute, resolve } from "node:path";

export interface Diagnostic {
  /** Absolute. An error in the options has none. */
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
  readonly code?: number;
  message: string;
}

export interface CompilerOutput {
  readonly diagnostics: Diagnostic[];
  /** The files of the program, absolute. */
  readonly files: Set<string>;
  /** The lines that are neither. */
  readonly rest: string[];
}

const ERROR = /^(?:(.+?)\((\d+),(\d+)\): )?error (TS(\d+): .*)$/;

/** Reads what `tsc --pretty false --listFiles` printed in `cwd`. */
export function parseCompilerOutput(text: string, cwd: string): CompilerOutput {
  const output: CompilerOutput = { diagnostics: [], files: new Set(), rest: [] };
  let open: Diagnostic | undefined;
  for (const row of text.split(/\r?\n/)) {
    if (open && row.startsWith(" ")) {
      open.message += `\n${row}`;
      continue;
    }
    const [, file, line, column, message, code] = ERROR.exec(row) ?? [];
    const place = file === undefined ? {} : { file: resolve(cwd, file), line: Number(line), column: Number(column) };
    open = message === undefined ? undefined : { ...place, code: Number(code), message };
    if (open) output.diagnostics.push(open);
    else if (isAbsolute(row)) output.files.add(resolve(row));
    else if (row !== "") output.rest.push(row);
  }
  return output;
}
