import { createHook, executionAsyncResource } from "node:async_hooks";
import { noteResource } from "./open-handles.ts";
import type { WorkerScope } from "./worker-scope.ts";

/** Lets a subclass put a private field on any object, where neither `console.log` nor a comparison can see it. */
class Stamp {
  constructor(target: object) {
    // biome-ignore lint/correctness/noConstructorReturn: the returned object is what gets the subclass's field
    return target;
  }
}

class Owned extends Stamp {
  #owner: WorkerScope | undefined;

  static get(resource: object): WorkerScope | undefined {
    return #owner in resource ? resource.#owner : undefined;
  }

  static set(resource: object, owner: WorkerScope | undefined): void {
    if (#owner in resource) resource.#owner = owner;
    else if (owner) new Owned(resource).#owner = owner;
  }
}

let lastCallbackOwner: WorkerScope | undefined;

/**
 * Makes every promise, timer and handle remember the scope whose code created it. `onIntrusion` hears when a
 * callback of an ended scope starts, and (without a scope) when it has returned.
 */
export function trackOwners(onIntrusion: (intruder?: WorkerScope) => void): void {
  let intrudingId: number | undefined;
  createHook({
    init(_id, type, _trigger, resource) {
      const owner = currentOwner();
      Owned.set(resource, owner);
      if (!owner) return;
      owner.hasStartedWork = true;
      if (type !== "PROMISE") noteResource(type, resource, owner);
    },
    before(id) {
      lastCallbackOwner = currentOwner();
      if (intrudingId !== undefined || !lastCallbackOwner || lastCallbackOwner.isOpen) return;
      intrudingId = id;
      onIntrusion(lastCallbackOwner);
    },
    after(id) {
      if (id !== intrudingId) return;
      intrudingId = undefined;
      onIntrusion();
    },
  }).enable();
}

export function currentOwner(): WorkerScope | undefined {
  return Owned.get(executionAsyncResource());
}

export function ownerOfPromise(promise: Promise<unknown>): WorkerScope | undefined {
  return Owned.get(promise);
}

/** Node leaves the context of a `queueMicrotask` callback before it reports what that threw. */
export function ownerOfUncaught(): WorkerScope | undefined {
  return currentOwner() ?? lastCallbackOwner;
}

/** Runs `code` so that what it starts belongs to `owner`, or to nobody. */
export function runAs<T>(owner: WorkerScope | undefined, code: () => T): T {
  const resource = executionAsyncResource();
  const previous = Owned.get(resource);
  Owned.set(resource, owner);
  try {
    return code();
  } finally {
    Owned.set(resource, previous);
  }
}
