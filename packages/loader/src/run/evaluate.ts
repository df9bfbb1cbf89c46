import { shown } from "../load-error.ts";
import type { Instance } from "./instance.ts";

/**
 * Runs a module after all that it imports, in the order that ECMAScript gives. It returns a promise only if something
 * on the way has top-level await. The modules of a cycle succeed, wait or fail together.
 */
export function evaluate(root: Instance): Promise<void> | undefined {
  const stack: Instance[] = [];
  try {
    visit(root, stack);
  } catch (error) {
    for (const instance of stack) {
      instance.status = "failed";
      instance.error = error;
    }
    throw error;
  }
  return root.status === "waiting" ? root.pending : undefined;
}

export function evaluateSync(root: Instance): void {
  if (!evaluate(root) || root.hasRun) return;
  const name = shown(root.node.graph.workspace.options.root, root.node.id);
  const message = `Cannot require ${name}: it, or a module that it imports, has top-level await. Use import instead.`;
  throw Object.assign(new Error(message), { code: "ERR_REQUIRE_ASYNC_MODULE" });
}

function visit(instance: Instance, stack: Instance[]): void {
  if (instance.status === "failed") throw instance.error;
  if (instance.status !== "new") return;
  instance.status = "visiting";
  instance.depth = instance.cycleDepth = stack.push(instance) - 1;

  let waits: Promise<void>[] | undefined;
  const { dependencies } = instance.node;
  for (let index = 0; index < dependencies.length; index++) {
    const dependency = instance.registry.instanceOf(dependencies[index] as Instance["node"]);
    if (dependency.status === "done") continue;
    visit(dependency, stack);
    // A module that is being visited further out, across a `require`, is no part of this stack's cycles.
    if (stack[dependency.depth] === dependency) {
      instance.cycleDepth = Math.min(instance.cycleDepth, dependency.cycleDepth);
    }
    if (dependency.pending) waits = [...(waits ?? []), dependency.pending];
  }

  instance.pending = waits ? Promise.all(waits).then(() => instance.run()) : instance.run();
  // Whoever waits for it is told of a failure. Nobody may be, if a module beside it has thrown first.
  instance.pending?.catch(() => {});
  if (instance.cycleDepth === instance.depth) settle(stack, instance);
}

/** Takes `first` and the rest of its cycle off the stack. */
function settle(stack: Instance[], first: Instance): void {
  const { pending, depth } = first;
  while (stack.length > depth) {
    const member = stack.pop() as Instance;
    member.status = pending ? "waiting" : "done";
    member.pending = pending;
    pending?.then(
      () => {
        member.status = "done";
        member.pending = undefined;
      },
      (error) => {
        member.status = "failed";
        member.error = error;
      },
    );
  }
}
