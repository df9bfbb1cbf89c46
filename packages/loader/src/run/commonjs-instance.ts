import { Context } from "./context.ts";
import { evaluateSync } from "./evaluate.ts";
import { ObjectInstance } from "./exports-object.ts";

export class CommonJsInstance extends ObjectInstance {
  readonly context = new Context(this);

  get exports(): unknown {
    // A hoisted function in a cycle can ask before this module's turn.
    if (this.status === "new") evaluateSync(this);
    return this.context.module.exports;
  }

  run(): Promise<void> | undefined {
    const running = this.context.run();
    if (running) return running.then(() => this.finish());
    this.finish();
    return undefined;
  }

  override reimport(): void {
    this.context.setImports?.();
  }

  private finish(): void {
    this.hasRun = true;
    this.context.module.loaded = true;
    this.registry.own(this.exports, this);
  }
}
