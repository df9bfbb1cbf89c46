import { type Activation, isInside, rawFrames } from "./activation.ts";
import { type CallSite, placeOf } from "./call-site.ts";
import { currentContext } from "./context.ts";
import { currentHost, type Scope } from "./host.ts";
import { messageText } from "./message.ts";

export interface Trace {
  readonly message: unknown;
  readonly site: CallSite;
  readonly scope: Scope | undefined;
  isOpen: boolean;
  /** Set on a trace that holds only inside that call. */
  activation?: Activation;
}

/** The traces that surround the running code. */
export function activeTraces(): readonly Trace[] {
  const { traces } = currentContext();
  if (traces.length === 0) return traces;
  return tracesInside(traces, traces.some((trace) => trace.isOpen && trace.activation) ? rawFrames() : []);
}

export function tracesInside(traces: readonly Trace[], frames: readonly NodeJS.CallSite[]): Trace[] {
  const scope = currentHost()?.currentScope();
  return traces.filter(
    (trace) => trace.isOpen && trace.scope === scope && (!trace.activation || isInside(trace.activation, frames)),
  );
}

export function withTraces(message: string, traces: readonly Trace[]): string {
  if (traces.length === 0) return message;
  const lines = traces.toReversed().map((trace) => {
    const place = placeOf(trace.site);
    return `  ${place ? `${place.file}:${place.line}: ` : ""}${messageText(trace.message)}`;
  });
  return [message, "Trace:", ...lines].join("\n");
}

/** The traces that each error was thrown inside. */
export const tracesOfErrors = new WeakMap<object, readonly Trace[]>();
