import assert from "node:assert/strict";
import { type ChildProcess, fork } from "node:child_process";
import type { Debugger as Protocol } from "node:inspector";
import { SourceMap } from "node:module";
import { type AddressInfo, createServer, type Server } from "node:net";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { until } from "./outcome.ts";

export interface Pause {
  /** Like `tax.ts:7`, innermost first, of the frames that have a source map. */
  readonly places: string[];
  /** Evaluates in the innermost of those frames, or with `top` in the very innermost. */
  evaluate(expression: string, frame?: "top"): Promise<unknown>;
  detach(): void;
}

export interface Plan {
  /** Source lines by file name. */
  readonly breakpoints?: Record<string, number>;
  /** Hears of breakpoints and `debugger` statements. The program goes on when it returns. */
  onPause?(pause: Pause): unknown;
}

/** Does what an editor does: stops before each script with a source map, to set its breakpoints. Never detaches unasked. */
export class Debugger {
  readonly #client: ChildProcess;
  readonly #replies: ((result: never) => void)[] = [];
  readonly #maps = new Map<string, { name: string; map: SourceMap; lines: number }>();

  constructor(
    address: string,
    readonly plan: Plan,
  ) {
    const client = fileURLToPath(new URL("debugger-client.mjs", import.meta.url));
    this.#client = fork(client, [address], { execArgv: ["--experimental-websocket", "--no-warnings"] });
    this.#client.on("error", () => {}).on("message", (message) => this.#hear(message));
  }

  async #hear({ id, result, method, params }): Promise<void> {
    this.#replies[id]?.(result as never);
    if (method === "opened") {
      await this.#send("Debugger.enable");
      await this.#send("Debugger.setInstrumentationBreakpoint", {
        instrumentation: "beforeScriptWithSourceMapExecution",
      });
      await this.#send("Runtime.runIfWaitingForDebugger");
    } else if (method === "Debugger.scriptParsed" && params.sourceMapURL?.startsWith("data:")) {
      const payload = JSON.parse(Buffer.from(params.sourceMapURL.split(",")[1], "base64").toString());
      this.#maps.set(params.scriptId, {
        name: basename(payload.sources[0]),
        map: new SourceMap(payload),
        lines: params.endLine,
      });
    } else if (method === "Debugger.paused") {
      if (params.reason === "instrumentation") await this.#setBreakpoint(params.data.scriptId);
      else if (params.reason !== "Break on start") await this.plan.onPause?.(this.#pauseAt(params.callFrames));
      await this.#send("Debugger.resume");
    }
  }

  async #setBreakpoint(scriptId: string): Promise<void> {
    const script = this.#maps.get(scriptId);
    const line = script && this.plan.breakpoints?.[script.name];
    if (!line) return;
    const lineNumber = Array.from({ length: script.lines }, (_, each) => lineOf(script.map, each, 1000)).indexOf(line);
    assert.ok(await this.#send("Debugger.setBreakpoint", { location: { scriptId, lineNumber } }), "it must bind");
  }

  #pauseAt(frames: Protocol.CallFrame[]): Pause {
    const mapped = frames.flatMap(({ callFrameId, location: { scriptId, lineNumber, columnNumber = 0 } }) => {
      const script = this.#maps.get(scriptId);
      return script ? { callFrameId, place: `${script.name}:${lineOf(script.map, lineNumber, columnNumber)}` } : [];
    });
    return {
      places: mapped.map(({ place }) => place),
      evaluate: async (expression, frame) => {
        const callFrameId = (frame ? frames : mapped)[0]?.callFrameId;
        const { result } = await this.#send("Debugger.evaluateOnCallFrame", {
          callFrameId,
          expression,
          returnByValue: true,
        });
        return result.value ?? result.description;
      },
      detach: () => this.#client.kill(),
    };
  }

  #send(method: string, params?: object): Promise<Protocol.EvaluateOnCallFrameReturnType> {
    return new Promise((resolve) => this.#client.send({ id: this.#replies.push(resolve) - 1, method, params }));
  }
}

function lineOf(map: SourceMap, line: number, column: number): number {
  const entry = map.findEntry(line, column);
  return "originalLine" in entry ? entry.originalLine + 1 : 0;
}

/** The addresses that the processes of a run have announced so far. */
export function addressesIn(stderr: string): string[] {
  return [...stderr.matchAll(/Debugger listening on (ws:\/\/127\.0\.0\.1:\S+)\n/g)].map(
    ([, address]) => address as string,
  );
}

/** Attaches to the first `most` processes that listen, and gives the run's end. */
export async function attachToEach<T>(
  { output, finished }: { output: { stderr: string }; finished: Promise<T> },
  plan: Plan,
  most = Infinity,
): Promise<T> {
  const attached: Debugger[] = [];
  let isOver = false;
  const ended = finished.finally(() => {
    isOver = true;
  });
  while (!isOver && attached.length < most) {
    const next = () => addressesIn(output.stderr)[attached.length];
    await until(() => isOver || next() !== undefined, "a process to listen");
    if (!isOver) attached.push(new Debugger(next() as string, plan));
  }
  return ended;
}

/** A server that holds a loopback port which the system chose. */
export async function holdPort(): Promise<{ port: number; server: Server }> {
  const server = createServer();
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  return { port: (server.address() as AddressInfo).port, server };
}
