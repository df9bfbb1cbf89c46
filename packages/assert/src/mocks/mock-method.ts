import type { Scope } from "../core/host.ts";
import { joinLatest, type LatestCalls } from "./history/call-history.ts";
import type { MockState, Strictness } from "./mock-state.ts";
import { Layer, type Layers } from "./rules/layer.ts";
import { currentScope } from "./scopes.ts";
import { verifyAtEnd } from "./verify-at-end.ts";

/** `newTarget` is set when the call is a `new`. */
export type Implementation = (self: unknown, args: unknown[], newTarget: NewTarget) => unknown;
export type NewTarget = (new (...args: unknown[]) => object) | undefined;

export interface MethodOptions {
  /** As a message writes it before the arguments, such as `turtle.goTo`. */
  readonly name: () => string;
  /** Overrides the mock's. */
  readonly strictness?: Strictness;
  readonly isAsync?: boolean;
  /** One method of a mock object, not a mock of its own. */
  readonly isMember?: boolean;
  /** A method that the language calls by itself, such as `toString`, which `setDefaultValue` must not break. */
  readonly isProtocol?: boolean;
  /** What a call does when nothing else says. */
  readonly implementation?: Implementation;
}

/** One mocked function, and which of its rules apply to whom. */
export class MockMethod {
  readonly #layers = new WeakMap<Scope, Layer>();
  /** Oldest first. The owner's layer stays after its scope ends, to judge calls that come late. */
  #live: Layer[] = [];
  #latest: Layers | undefined;

  constructor(
    readonly mock: MockState,
    readonly options: MethodOptions,
  ) {
    mock.methods.push(this);
  }

  get name(): string {
    return this.options.name();
  }

  layerToSet(setter: string): Layer {
    return this.#layersOf(this.mock.scopeToSet(setter))[0];
  }

  /** The layers that judge a call made now. The first one's scope is to blame if it is wrong. */
  currentLayers(): Layers {
    const { owner } = this.mock;
    return this.#layersOf(owner.isTest || !owner.isOpen ? owner : currentScope());
  }

  layerIn(scope: Scope): Layer | undefined {
    return this.#layers.get(scope);
  }

  #layersOf(scope: Scope): Layers {
    if (this.#latest?.[0].scope === scope) return this.#latest;
    const own = this.#layers.get(scope) ?? this.#open(scope);
    const outer = this.#live.filter((layer) => layer !== own && !layer.scope.isTest);
    this.#latest = [own, ...outer.reverse()];
    return this.#latest;
  }

  close(layer: Layer): void {
    if (layer.scope === this.mock.owner) return;
    this.#live = this.#live.filter((each) => each !== layer);
    this.#latest = undefined;
    for (const outer of this.#live) {
      if (outer.scope.isTest || outer.expectations.length === 0) continue;
      outer.innerCalls = joinLatest([outer.innerCalls, layer.history.latest()]);
    }
  }

  /** The latest calls that the rules of `layer` could have taken. */
  callsOver(layer: Layer): LatestCalls {
    const running = layer.scope.isTest ? [] : this.#live.filter((each) => each !== layer && each.scope.isTest);
    return joinLatest([layer.innerCalls, ...[layer, ...running].map((each) => each.history.latest())]);
  }

  /** Gives a mock that has outlived its owner to `heir`, with its defaults and bans. */
  passTo(heir: Scope): void {
    const former = this.#layers.get(this.mock.owner);
    this.#live = [];
    this.#latest = undefined;
    if (!former) return;
    const [layer] = this.#layersOf(heir);
    layer.defaults = [...former.defaults];
    layer.bans.push(...former.bans);
  }

  #open(scope: Scope): Layer {
    const layer = new Layer(this, scope);
    this.#layers.set(scope, layer);
    if (scope.isOpen) {
      this.#live.push(layer);
      verifyAtEnd(layer);
    }
    return layer;
  }
}
