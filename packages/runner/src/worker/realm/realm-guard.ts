import { isMadeByNode } from "./node-internals.ts";
import { currentListeners, type ListenerSet, listenersBeyond } from "./process-listeners.ts";
import { type Change, hasDescriptor, PropertyWatch, setProperty } from "./property-watch.ts";
import { watchBuiltinModule, watchSharedObjects } from "./shared-objects.ts";

const { env, cwd } = process;

/** Gives each file the globals, built-in prototypes and process that the first one had, or says that it cannot. */
export class RealmGuard {
  readonly #watch = new PropertyWatch();
  readonly #directory = cwd();
  readonly #listeners: ListenerSet = currentListeners();
  #hiddenUndos: (() => void)[] = [];
  /** What loading each package did to the realm. Node loads it only once, so later files have this replayed. */
  readonly #loadEffects = new Map<string, readonly Change[]>();
  readonly #packagesOfFile = new Set<string>();

  constructor() {
    watchSharedObjects(this.#watch, (undo) => this.#hiddenUndos.push(undo));
  }

  aroundNativeLoad<T>(id: string, load: () => T): T {
    if (id.startsWith("node:")) {
      watchBuiltinModule(this.#watch, require(id));
      return load();
    }
    if (this.#packagesOfFile.has(id)) return load();
    this.#packagesOfFile.add(id);
    const known = this.#loadEffects.get(id);
    if (!known) return this.#loadFirstTime(id, load);
    replay(known);
    return load();
  }

  /** Undoes what a file changed. False: that is impossible or unsafe, and the process must not run another file. */
  restore(): boolean {
    const changes = this.#changes();
    const listeners = currentListeners();
    const added = listenersBeyond(listeners, this.#listeners);
    // A package may remember having made a change, as `install()` functions do, and then never make it again.
    const mayUpsetPackage =
      this.#packagesOfFile.size > 0 &&
      (added.length + this.#hiddenUndos.length > 0 || changes.some((change) => !this.#isSafeToUndo(change)));

    for (const undo of this.#hiddenUndos.splice(0)) undo();
    const refused = changes.filter(({ object, key, before }) => !setProperty(object, key, before));
    for (const [event, listener] of added) process.off(event, listener);
    process.exitCode = undefined;
    this.#packagesOfFile.clear();
    const lostListeners = listenersBeyond(this.#listeners, listeners).length > 0;
    return (
      this.#returnToDirectory() &&
      !mayUpsetPackage &&
      !lostListeners &&
      refused.length === 0 &&
      !this.#watch.hasLockedObject()
    );
  }

  #loadFirstTime<T>(id: string, load: () => T): T {
    // The new package may need one that Node has loaded already, and nothing tells which.
    const inherited = [...new Set([...this.#loadEffects.values()].flat())];
    replay(inherited);
    const earlier = this.#changes();
    const earlierListeners = currentListeners();
    const record = (): void => {
      const isNew = ({ object, key }: Change): boolean =>
        !earlier.some((old) => old.object === object && old.key === key && hasDescriptor(object, key, old.after));
      this.#loadEffects.set(id, [...inherited, ...this.#changes().filter(isNew)]);
      for (const [event, listener] of listenersBeyond(currentListeners(), earlierListeners)) {
        this.#listeners.set(event, [...(this.#listeners.get(event) ?? []), listener]);
      }
    };
    const loaded = load();
    if (loaded instanceof Promise) loaded.then(record, () => {});
    else record();
    return loaded;
  }

  #isSafeToUndo({ object, key, after }: Change): boolean {
    if (object === env || (after && !after.get && Object(after.value) !== after.value)) return true;
    const isThisChange = (effect: Change): boolean =>
      effect.object === object && effect.key === key && hasDescriptor(object, key, effect.after);
    return [...this.#packagesOfFile].some((id) => this.#loadEffects.get(id)?.some(isThisChange));
  }

  #changes(): Change[] {
    return this.#watch.changes().filter((change) => {
      if (!isMadeByNode(change)) return true;
      this.#watch.adopt(change.object, change.key);
      return false;
    });
  }

  #returnToDirectory(): boolean {
    try {
      if (cwd() !== this.#directory) process.chdir(this.#directory);
      return true;
    } catch {
      return false;
    }
  }
}

/** Leaves alone what the file has set for itself. */
function replay(effects: readonly Change[]): void {
  for (const { object, key, before, after } of effects) {
    if (hasDescriptor(object, key, before)) setProperty(object, key, after);
  }
}
