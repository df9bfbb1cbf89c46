import { EVENT_NAMES, type EventName, type Events, type Listener } from "./listener.ts";

export type ListenerErrorHandler = (error: unknown, event: EventName) => void;

/** Delivers start events in the listeners' order and end events in reverse. One that throws stops no other. */
export class EventBus {
  readonly #audiences = new Map<EventName, Listener[]>();
  readonly #pending = new Set<Promise<unknown>>();
  readonly #onError: ListenerErrorHandler;

  constructor(listeners: readonly Listener[], onError: ListenerErrorHandler) {
    this.#onError = onError;
    for (const name of EVENT_NAMES) {
      const audience = listeners.filter((listener) => listener[name]);
      if (audience.length > 0) this.#audiences.set(name, name.endsWith("End") ? audience.reverse() : audience);
    }
  }

  hears(name: EventName): boolean {
    return this.#audiences.has(name);
  }

  emit<Name extends EventName>(name: Name, event: Events[Name]): void {
    const audience = this.#audiences.get(name);
    if (!audience) return;
    for (const listener of audience) {
      try {
        const returned = listener[name]?.(event);
        if (returned instanceof Promise) this.#track(returned, name);
      } catch (error) {
        this.#onError(error, name);
      }
    }
  }

  /** Whether `settled` has anything to wait for. */
  get isBusy(): boolean {
    return this.#pending.size > 0;
  }

  /** Resolves once every promise that a listener returned has settled. One that never does holds up only one call. */
  async settled(): Promise<void> {
    for (const promise of this.#pending) {
      this.#pending.delete(promise);
      await promise;
    }
  }

  #track(promise: Promise<unknown>, name: EventName): void {
    const tracked = promise.catch((error) => this.#onError(error, name)).finally(() => this.#pending.delete(tracked));
    this.#pending.add(tracked);
  }
}
