import type { Binding } from "../link/module-node.ts";
import { evaluateSync } from "./evaluate.ts";
import { ObjectInstance } from "./exports-object.ts";
import { Loading } from "./externals.ts";
import { withProjectRequire } from "./require.ts";

/** One registry's hold on a module that it does not evaluate itself. */
export class ExternalInstance extends ObjectInstance {
  private loaded: unknown;
  private otherBuild: ObjectInstance | undefined;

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

  override value(binding: Binding): unknown {
    const value = super.value(binding);
    return value === undefined && this.otherBuild?.has(binding.name) ? this.otherBuild.value(binding) : value;
  }

  /** Turns to the package's ES build for a name that its CommonJS build lacks, and says whether it is there. */
  borrow(name: string): boolean {
    const { graph, otherBuild: id } = this.node;
    this.otherBuild ??= id
      ? (this.registry.instanceOf(graph.nodeFor({ kind: "native", id })) as ObjectInstance)
      : undefined;
    return this.otherBuild?.has(name) === true;
  }

  private take(exports: unknown): void {
    const isNodeModule = this.node.kind === "builtin" && this.node.id === "node:module";
    this.loaded = isNodeModule ? withProjectRequire(exports as object, this.registry) : exports;
    this.hasRun = true;
    this.registry.own(this.loaded, this);
  }
}
