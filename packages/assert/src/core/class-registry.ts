import { isInstance } from "../matchers/user-code.ts";
import { currentHost } from "./host.ts";
import type { Class } from "./values.ts";

/** Functions by class. The newest wins, and each lasts as long as the scope that added it. */
export class ClassRegistry<Handler> {
  #entries: readonly { readonly type: object; readonly handler: Handler }[] = [];

  add(caller: string, type: Class, handler: Handler): void {
    if (typeof type !== "function" || type.prototype === undefined || typeof handler !== "function") {
      throw new TypeError(`${caller} takes a class and a function, as in ${caller}(Money, fn).`);
    }
    const entry = { type, handler };
    this.#entries = [entry, ...this.#entries];
    const host = currentHost();
    // Another runner does not say when a test starts, and what a file registered must not end with its first test.
    if (host === undefined || host.endTest) return;
    host.currentScope().onEnd(() => {
      this.#entries = this.#entries.filter((other) => other !== entry);
    });
  }

  /** The handler of a class that both values are instances of. */
  find(value: object, other: object = value): Handler | undefined {
    for (const { type, handler } of this.#entries) {
      if (isInstance(value, type) && isInstance(other, type)) return handler;
    }
    return undefined;
  }
}
