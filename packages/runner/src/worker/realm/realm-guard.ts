import { isMadeByNode } from "./node-internals.ts";
import {
  currentListeners,
  type ListenerSet,
  listenersBeyond,
  type ProcessListener,
  takeExitListeners,
} from "./process-listeners.ts";
import { type Change, hasDescriptor, PropertyWatch, setProperty } from "./property-watch.ts";
import { watchBuiltinModule, watchSharedObjects } from "./shared-objects.ts";

const { env, cwd } = process;

/** Gives each file the globals, built-in prototypes and process that the first one had, or says that it cannot. */
export class RealmGuard {
  readonly #watch = new PropertyWatch();
  readonly #directory = cwd();
  readonly #listeners: ListenerSet = currentListeners();
  readonly #hiddenUndos: (() => void)[] = [];
  readonly #onHiddenChange = (undo: () => void): void => void this.#hiddenUndos.push(undo);
  /** What loading each package did to the realm. Node loads it only once, so later files have this replayed. */
  readonly #loadEffects = new Map<string, readonly Change[]>();
  readonly #packagesOfFile = new Set<string>();
  #hasTakenListeners = false;

  constructor() {
    watchSharedObjects(this.#watch, this.#onHiddenChange);
  }

  aroundNativeLoad<T>(id: string, load: () => T): T {
    if (id.startsWith("node:")) {
      watchBuiltinModule(this.#watch, require(id), this.#onHiddenChange);
      return load();
    }
    if (this.#packagesOfFile.has(id)) return load();
    this.#packagesOfFile.add(id);
    const known = this.#loadEffects.get(id);
    if (!known) return this.#loadFirstTime(id, load);
    replay(known);
    return load();
  }

  /** Those that the file added. What a package added as it loaded stays for the end of the process. */
  takeExitListeners(): ProcessListener[] {
    const taken = takeExitListeners(this.#listeners);
    this.#hasTakenListeners = taken.length > 0;
    return taken;
  }

  /** Undoes what a file changed. False: that is impossible or unsafe, and the process must not run another file. */
  restore(): boolean {
    const changes = this.#changes();
    const listeners = currentListeners();
    const added = listenersBeyond(listeners, this.#listeners);
    // A package may remember having made a change, as `install()` functions do, and then never make it again.
    const mayUpsetPackage =
      this.#packagesOfFile.size > 0 &&
      (this.#hasTakenListeners ||
        added.length + this.#hiddenUndos.length > 0 ||
        changes.some((change) => !this.#isSafeToUndo(change)));

    // Also while a package's chdir is in place, since graceful-fs remembers the directory until that is called.
    if (changes.some(({ object, key }) => object === process && key === "cwd")) this.#returnToDirectory();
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
      !process.hasUncaughtExceptionCaptureCallback() &&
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
      const effects = this.#changes().filter(isNew);
      for (const { object, key } of effects.filter(isPackageState)) this.#watch.adopt(object, key);
      this.#loadEffects.set(id, [...inherited, ...effects.filter((effect) => !isPackageState(effect))]);
      for (const [event, listener] of listenersBeyond(currentListeners(), earlierListeners)) {
        this.#listeners.set(event, [...(this.#listeners.get(event) ?? []), listener]);
      }
    };
    const loaded = load();
    if (loaded instanceof Promise) loaded.then(record, () => {});
    else record();
    return loaded;
  }

  #isSafeToUndo(change: Change): boolean {
    const { object, key, after } = change;
    if (repeatsInherited(change)) return true;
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

/**
 * A constant under a symbol is how the copies of a package find each other. It cannot be removed, and need not be:
 * it is state inside that package, which files share anyway.
 */
function isPackageState({ key, before, after }: Change): boolean {
  return typeof key === "symbol" && !before && after?.configurable === false && !after.writable;
}

/** What is left when an inherited method, such as `process.emit`, was replaced and then assigned back. */
function repeatsInherited({ object, key, before, after }: Change): boolean {
  return !before && typeof after?.value === "function" && Object.getPrototypeOf(object)?.[key] === after.value;
}

/** Leaves alone what the file has set for itself. */
function replay(effects: readonly Change[]): void {
  for (const { object, key, before, after } of effects) {
    if (hasDescriptor(object, key, before)) setProperty(object, key, after);
  }
}
