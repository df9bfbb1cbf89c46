import type { Binding, ModuleNode } from "../link/module-node.ts";
import type { Waiting } from "./evaluate.ts";
import type { ModuleRegistry } from "./registry.ts";

export type Status = "new" | "visiting" | "visited" | "failed";

/** One evaluation of one module. */
export abstract class Instance {
  status: Status = "new";
  /** Its own code has run to the end. */
  hasRun = false;
  error: unknown;
  waiting: Waiting | undefined;
  /** The module by which its cycle was entered; itself if it is in none. */
  cycleRoot: Instance | undefined;
  /** Its place on the evaluation stack, and the lowest place that it reaches through a cycle. */
  depth = 0;
  cycleDepth = 0;
  /** The replacements of its exports by slot or name, newest last. Undefined when there are none. */
  protected overrides: Map<number | string, { readonly value: unknown }[]> | undefined;
  private namespaceObject: Record<string, unknown> | undefined;

  constructor(
    readonly node: ModuleNode,
    readonly registry: ModuleRegistry,
  ) {}

  /** Runs its own code, after its dependencies have. */
  abstract run(): Promise<void> | undefined;
  /** The value of a binding that lives here. */
  abstract value(binding: Binding): unknown;
  abstract exportedBindings(): Map<string, Binding>;
  /** What `require` gives for it. */
  abstract required(): unknown;

  /** Sets its imported variables again, after an export was replaced. */
  reimport(): void {}

  namespace(): Record<string, unknown> {
    this.namespaceObject ??= this.registry.createNamespace(this);
    return this.namespaceObject;
  }

  override(key: number | string, value: unknown): () => void {
    const entry = { value };
    const overrides = this.overrides ?? new Map();
    this.overrides = overrides.set(key, [...(overrides.get(key) ?? []), entry]);
    return () => {
      const rest = overrides.get(key)?.filter((other: unknown) => other !== entry) ?? [];
      if (rest.length > 0) overrides.set(key, rest);
      else overrides.delete(key);
      if (this.overrides?.size === 0) this.overrides = undefined;
    };
  }
}
