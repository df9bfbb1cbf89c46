import { shown } from "../load-error.ts";
import type { Instance } from "./instance.ts";

/** The state of a module that has top-level await, or that waits for one that has. */
export interface Waiting {
  /** Modules that become ready together run in this order, which is the one they would have had without any await. */
  readonly order: number;
  /** How many of its dependencies have yet to finish. */
  dependencies: number;
  readonly importers: Instance[];
  readonly callers: { resolve(): void; reject(error: unknown): void }[];
}

let nextOrder = 0;

/**
 * Runs a module after all that it imports, as ECMAScript lays down. It returns a promise only if something on the way
 * has top-level await. The modules of a cycle succeed, wait or fail together.
 */
export function evaluate(instance: Instance): Promise<void> | undefined {
  const waiting = start(instance);
  return waiting && new Promise((resolve, reject) => waiting.callers.push({ resolve, reject }));
}

export function evaluateSync(instance: Instance): void {
  if (!start(instance) || instance.hasRun) return;
  const name = shown(instance.node.graph.workspace.options.root, instance.node.id);
  const message = `Cannot require ${name}: it, or a module that it imports, has top-level await. Use import instead.`;
  throw Object.assign(new Error(message), { code: "ERR_REQUIRE_ASYNC_MODULE" });
}

function start(instance: Instance): Waiting | undefined {
  const stack: Instance[] = [];
  try {
    return visit(instance, stack).waiting;
  } catch (error) {
    for (const unfinished of stack) fail(unfinished, error);
    throw error;
  }
}

/** Gives the module that stands for `instance`: itself, or the first of its cycle once that is complete. */
function visit(instance: Instance, stack: Instance[]): Instance {
  if (instance.status === "new") enter(instance, stack);
  const { cycleRoot = instance } = instance;
  if (instance.status === "failed") throw instance.error;
  if (cycleRoot.status === "failed") throw cycleRoot.error;
  return cycleRoot;
}

function enter(instance: Instance, stack: Instance[]): void {
  instance.status = "visiting";
  instance.depth = instance.cycleDepth = stack.push(instance) - 1;

  let unfinished = 0;
  const { dependencies } = instance.node;
  for (let index = 0; index < dependencies.length; index++) {
    const dependency = visit(instance.registry.instanceOf(dependencies[index] as Instance["node"]), stack);
    // One that is being visited further out, across a `require`, is on another stack.
    if (dependency.status === "visiting" && stack[dependency.depth] === dependency) {
      instance.cycleDepth = Math.min(instance.cycleDepth, dependency.cycleDepth);
    }
    if (dependency.waiting) {
      dependency.waiting.importers.push(instance);
      unfinished++;
    }
  }
  if (unfinished > 0 || !execute(instance)) {
    instance.waiting = { order: nextOrder++, dependencies: unfinished, importers: [], callers: [] };
  }

  if (instance.cycleDepth < instance.depth) return;
  while (stack.length > instance.depth) {
    const member = stack.pop() as Instance;
    member.status = "visited";
    member.cycleRoot = instance;
  }
}

/** Runs the module's own code. False if that goes on asynchronously. */
function execute(instance: Instance): boolean {
  const running = instance.run();
  running?.then(
    () => resume(instance),
    (error) => fail(instance, error),
  );
  return running === undefined;
}

/** Runs all that was waiting only for `finished`. */
function resume(finished: Instance): void {
  const ready = release(finished);
  while (ready.length > 0) {
    ready.sort((a, b) => (a.waiting?.order ?? 0) - (b.waiting?.order ?? 0));
    const next = ready.shift() as Instance;
    if (next.status === "failed" || next.cycleRoot?.status === "failed") continue;
    try {
      if (execute(next)) ready.push(...release(next));
    } catch (error) {
      fail(next, error);
    }
  }
}

/** Gives the importers that have nothing more to wait for. */
function release(instance: Instance): Instance[] {
  const { importers = [], callers = [] } = instance.waiting ?? {};
  instance.waiting = undefined;
  for (const caller of callers) caller.resolve();
  return importers.filter(({ waiting }) => waiting && --waiting.dependencies === 0);
}

function fail(instance: Instance, error: unknown): void {
  if (instance.status === "failed") return;
  const { importers = [], callers = [] } = instance.waiting ?? {};
  instance.waiting = undefined;
  instance.status = "failed";
  instance.error = error;
  for (const caller of callers) caller.reject(error);
  for (const importer of importers) fail(importer, error);
}
