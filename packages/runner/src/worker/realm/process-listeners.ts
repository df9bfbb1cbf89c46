export type ProcessListener = (...args: unknown[]) => void;

const emitter: NodeJS.EventEmitter = process;

export type ListenerSet = Map<string | symbol, ProcessListener[]>;

export function currentListeners(): ListenerSet {
  return new Map(emitter.eventNames().map((event) => [event, emitter.rawListeners(event) as ProcessListener[]]));
}

/** The listeners of `a` that `b` lacks. */
export function listenersBeyond(a: ListenerSet, b: ListenerSet): [string | symbol, ProcessListener][] {
  return [...a].flatMap(([event, listeners]) =>
    listeners
      .filter((listener) => !b.get(event)?.includes(listener))
      .map((listener): [string | symbol, ProcessListener] => [event, listener]),
  );
}

/** Removes and gives the listeners for `exit` that `kept` lacks. */
export function takeExitListeners(kept: ListenerSet): ProcessListener[] {
  const all = emitter.rawListeners("exit") as ProcessListener[];
  const added = all.filter((listener) => !kept.get("exit")?.includes(listener));
  for (const listener of added) emitter.off("exit", listener);
  return added;
}
