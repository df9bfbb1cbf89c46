import { isInstance } from "../matchers/user-code.ts";
import { currentHost, type ModuleSeams } from "./host.ts";
import type { Class } from "./values.ts";

interface Entry<Handler> {
  readonly type: object;
  readonly handler: Handler;
  /** Set on what top-level code added. A module that several files share runs only once, so this ends with the modules. */
  readonly modules: ModuleSeams | undefined;
}

/** Functions by class. The newest wins, and each lasts as long as the test, suite or module that added it. */
export class ClassRegistry<Handler> {
  #entries: readonly Entry<Handler>[] = [];

  add(caller: string, type: Class, handler: Handler): void {
    if (typeof type !== "function" || type.prototype === undefined || typeof handler !== "function") {
      throw new TypeError(`${caller} takes a class and a function, as in ${caller}(Money, fn).`);
    }
    const host = currentHost();
    const entry = { type, handler, modules: host?.currentScope().level === "run" ? host.modules : undefined };
    this.#entries = [entry, ...this.#entries.filter(isCurrent)];
    // Another runner does not say when a test starts, and what a file registered must not end with its first test.
    if (host === undefined || host.endTest || entry.modules) return;
    host.currentScope().onEnd(() => {
      this.#entries = this.#entries.filter((other) => other !== entry);
    });
  }

  /** The handler of a class that both values are instances of. */
  find(value: object, other: object = value): Handler | undefined {
    for (const entry of this.#entries) {
      if (isCurrent(entry) && isInstance(value, entry.type) && isInstance(other, entry.type)) return entry.handler;
    }
    return undefined;
  }
}

function isCurrent({ modules }: Entry<unknown>): boolean {
  return modules === undefined || modules === currentHost()?.modules;
}
