import { evaluateSync } from "./evaluate.ts";
import { ObjectInstance } from "./exports-object.ts";
import { Loading } from "./externals.ts";
import { withProjectRequire } from "./require.ts";

/** One registry's hold on a module that it does not evaluate itself. */
export class ExternalInstance extends ObjectInstance {
  private loaded: unknown;

  get exports(): unknown {
    // A hoisted function in a cycle can ask before this module's turn.
    if (!this.hasRun) evaluateSync(this);
    return this.loaded;
  }

  run(): Promise<void> | undefined {
    const loaded = this.registry.externals.load(this.node);
    if (loaded instanceof Loading) return loaded.namespace.then((namespace) => this.take(namespace));
    this.take(loaded);
    return undefined;
  }

  private take(exports: unknown): void {
    const isNodeModule = this.node.kind === "builtin" && this.node.id === "node:module";
    this.loaded = isNodeModule ? withProjectRequire(exports as object, this.registry) : exports;
    this.hasRun = true;
    this.registry.own(this.loaded, this);
  }
}
