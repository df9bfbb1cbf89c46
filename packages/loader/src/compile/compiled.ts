import type { Position } from "../types.ts";
import type { TypeInput } from "./type-inputs.ts";

/** The name by which compiled code reaches its module's instance. */
export const CONTEXT = "$ttest";
/** The variable of a default export that has no name. */
export const DEFAULT_LOCAL = "$ttestDefault";
export const COMMONJS_NAMES = ["exports", "require", "module", "__filename", "__dirname"] as const;

export interface Request extends Position {
  readonly specifier: string;
}

/** A name taken from another module. */
export interface Taken extends Position {
  /** An index into `requests`. */
  readonly request: number;
  /** Null for the namespace. */
  readonly name: string | null;
}

export interface Import extends Taken {
  readonly local: string;
  /** It is an error if the name is not exported. False for what may be a type. */
  readonly needed: boolean;
  /** It is used as more than `local.member`. */
  readonly escapes: boolean;
  /** It is a namespace that is called, constructed or extended, which tsc allows without `esModuleInterop`. */
  readonly called?: true;
}

export interface Reexport extends Taken {
  readonly as: string;
}

/** All that linking and running need to know of a module, apart from its code. Plain JSON. */
export interface Shape {
  /** It exports through `module.exports`. It may still have imports. */
  readonly commonjs: boolean;
  readonly strict: boolean;
  /** It has top-level await. */
  readonly async: boolean;
  readonly requests: readonly Request[];
  readonly imports: readonly Import[];
  /** The exported variables. An index into this is a slot. */
  readonly locals: readonly string[];
  readonly exports: readonly (readonly [name: string, slot: number])[];
  /** The slots that can change after the module has run. */
  readonly mutable: readonly number[];
  readonly reexports: readonly Reexport[];
  /** The requests of `export *`. */
  readonly stars: readonly number[];
  /** Literal arguments of `import()`. */
  readonly dynamic: readonly string[];
  /** Literal arguments of `require()`. */
  readonly required: readonly string[];
  readonly hasComputedImport: boolean;
  /** It mentions `eval` or `Function`. */
  readonly evaluatesText: boolean;
  readonly hasUnnamedDefaultFunction: boolean;
  /** The lines of its top-level calls, by their first two arguments. */
  readonly callLines?: Readonly<Record<string, number>>;
  /** The other files that its decorator metadata depends on. */
  readonly typeInputs?: readonly TypeInput[] | undefined;
  readonly commonjsNames: readonly (typeof COMMONJS_NAMES)[number][];
}

/** Text to insert at an offset when the import with that index has to be read afresh at each use. */
export type Guard = readonly [offset: number, importIndex: number, text: string];

/** For each line of code its source line; or, where it spans several, the first and then pairs of column and line. */
export type LineTable = readonly (number | readonly number[])[];

export interface Compiled {
  readonly shape: Shape;
  /** The module's statements, without its import and export syntax. */
  readonly code: string;
  readonly mappings: string;
  readonly lines: LineTable;
  /** In order of offset. */
  readonly guards: readonly Guard[];
}
