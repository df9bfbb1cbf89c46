import { currentHost, defaultSettings, type Host, setHost } from "../core/host.ts";
import { AttachedScope } from "./attached-scope.ts";

/** The hooks of another runner. */
export interface AttachOptions {
  readonly afterEach: (hook: () => Promise<void>) => unknown;
  /** Reports what fails after the last test. In node:test it is called `after`. */
  readonly afterAll?: (hook: () => Promise<void>) => unknown;
}

class AttachedHost implements Host {
  readonly settings = defaultSettings();
  #scope = new AttachedScope();

  readonly currentScope = (): AttachedScope => this.#scope;

  readonly endTest = async (): Promise<void> => {
    const scope = this.#scope;
    await scope.settle();
    // If the runner has given up on this hook, a later one has closed the scope.
    const error = scope === this.#scope ? this.closeScope() : undefined;
    if (error) throw error;
  };

  closeScope(): Error | undefined {
    const error = this.#scope.close(this.currentScope);
    this.#scope = new AttachedScope();
    return error;
  }
}

/**
 * Lets another runner's tests use ttest's assertions and mocks: after each test, mocks are verified, spies are
 * restored, and any failure fails that test. Under ttest itself it does nothing.
 * @example
 * import { afterEach } from "node:test";
 * attach({ afterEach });
 */
export function attach(options: AttachOptions): void {
  if (typeof options?.afterEach !== "function") {
    throw new TypeError("attach needs the other runner's afterEach function: write attach({ afterEach }).");
  }
  const host = currentHost() ?? install();
  if (host.endTest === undefined) return;
  options.afterEach(host.endTest);
  options.afterAll?.(host.endTest);
}

function install(): Host {
  const host = new AttachedHost();
  setHost(host);
  process.once("exit", () => {
    const error = host.closeScope();
    if (error === undefined) return;
    process.stderr.write(`After the last test:\n${error.message}\n`);
    process.exitCode ||= 1;
  });
  return host;
}
