import { join } from "node:path";
import type { Loader, LoaderOptions, Registry } from "@ttest/loader";
import { defineConfig } from "../api/config.ts";
import { displayPath } from "../plan/input-file.ts";
import { statOf } from "../plan/paths.ts";
import { UsageError } from "../plan/usage-error.ts";
import type { Terminal } from "./terminal.ts";

type Options = Omit<LoaderOptions, "provided">;

/** Loads the user's code that runs in the main process: the configuration and custom reporters. */
export class HostModules {
  readonly #options: Options;
  readonly #terminal: Terminal;
  #loading: { loader: Loader; registry: Registry } | undefined;

  constructor(options: Options, terminal: Terminal) {
    this.#options = options;
    this.#terminal = terminal;
  }

  /** `what` is like "the configuration". */
  async defaultExport(file: string, what: string): Promise<unknown> {
    const name = `${what} ${displayPath(file)}`;
    if (!statOf(file)?.isFile()) throw new UsageError(`Cannot load ${name}: there is no such file.`);
    const { loader, registry } = this.#loading ?? (await this.#start());
    try {
      return await (await registry.import(file)).default;
    } catch (error) {
      throw new UsageError(`Cannot load ${name}:\n${describeThrown(error)}`);
    } finally {
      loader.flush();
    }
  }

  /** The project's files that were loaded, absolute. */
  files(): string[] {
    return this.#loading?.registry.files() ?? [];
  }

  async #start(): Promise<{ loader: Loader; registry: Registry }> {
    this.#terminal.useStreams();
    const { createLoader } = await import("@ttest/loader");
    const loader = createLoader({
      ...this.#options,
      provided: { "@ttest/core": lazyCore, "@ttest/core/assert": core },
    });
    loader.mapStackTraces();
    this.#loading = { loader, registry: loader.createRegistry() };
    return this.#loading;
  }
}

/** The error with its stack, without the frames of ttest and of Node. */
export function describeThrown(thrown: unknown): string {
  if (!(thrown instanceof Error)) return (require("node:util") as typeof import("node:util")).inspect(thrown);
  const isOurs = (line: string) =>
    /^\s+at /.test(line) && (line.includes(__dirname) || /[( ]node:|<anonymous>\)$/.test(line));
  const lines = (thrown.stack?.includes(thrown.message) ? thrown.stack : String(thrown)).split("\n");
  return lines.filter((line) => !isOurs(line)).join("\n");
}

function core(): object {
  return require(join(__dirname, "index.cjs"));
}

/** Most configurations want only `defineConfig`, which is not worth loading the whole test API for. */
function lazyCore(): object {
  return new Proxy(
    { defineConfig },
    {
      get: (own, name) => (name === "then" ? undefined : Reflect.get(name in own ? own : core(), name)),
      has: (own, name) => name in own || name in core(),
      ownKeys: () => Object.keys(core()),
      getOwnPropertyDescriptor(own, name) {
        const holder = Object.hasOwn(own, name) ? own : core();
        if (!Object.hasOwn(holder, name)) return undefined;
        return { value: Reflect.get(holder, name), enumerable: true, configurable: true, writable: true };
      },
    },
  );
}
