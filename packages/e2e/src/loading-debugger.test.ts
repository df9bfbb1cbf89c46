import assert from "node:assert/strict";
import { once } from "node:events";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { checking } from "./support/loading.ts";
import { outputOf, Project } from "./support/project.ts";

/** Does what an editor does: reads a script's map, sets a breakpoint on a source line, and looks around when it is hit. */
const CLIENT = `import { SourceMap } from "node:module";
  const [address, url, sourceLine] = process.argv.slice(2);
  const socket = new WebSocket(address);
  const replies = new Map();
  const send = (method, params) =>
    new Promise((resolve) => socket.send(JSON.stringify({ id: replies.set(replies.size, resolve).size - 1, method, params })));
  let map, breakpoint;
  async function paused({ hitBreakpoints, callFrames: [{ callFrameId, location }] }) {
    if (hitBreakpoints.includes(breakpoint)) {
      const { result } = await send("Debugger.evaluateOnCallFrame", { callFrameId, expression: "price * rate" });
      const { originalSource, originalLine } = map.findEntry(location.lineNumber, location.columnNumber);
      console.log(JSON.stringify([originalSource, originalLine + 1, result.value]));
      return socket.close();
    }
    if (map && !breakpoint) {
      let lineNumber = 0;
      while (map.findEntry(lineNumber, 1000).originalLine !== sourceLine - 1) lineNumber++;
      breakpoint = (await send("Debugger.setBreakpointByUrl", { url, lineNumber })).breakpointId;
    }
    send("Debugger.resume");
  }
  socket.onmessage = ({ data }) => {
    const { id, result, method, params } = JSON.parse(data);
    replies.get(id)?.(result);
    if (method === "Debugger.paused") paused(params);
    if (method === "Debugger.scriptParsed" && params.url === url) map = new SourceMap(JSON.parse(atob(params.sourceMapURL.split(",")[1])));
  };
  socket.onopen = async () => {
    await send("Debugger.enable");
    await send("Runtime.runIfWaitingForDebugger");
  };`;

test("a breakpoint binds in a TypeScript source, where variables have their own names", async () => {
  const project = new Project({
    "client.mjs": CLIENT,
    "rates.ts": "export const rate = 3;",
    "my src/tax.ts": `import { rate } from "../rates";
      interface Erased {
        field: 1;
      }
      const price = 100;
      export function tax(price: number) {
        return price * rate;
      }`,
    "a.test.ts": checking(`import { tax } from "./my src/tax";`, "debugger; eq(tax(2), 6);"),
  });
  const { child, output, finished } = project.start(["run", "--inspect-brk=127.0.0.1:0"]);
  const addressOf = () => /ws:\/\/127\.0\.0\.1:\S+(?=\n)/.exec(output.stderr)?.[0];
  while (!addressOf())
    await Promise.race([once(child.stderr, "data"), finished.then(() => assert.fail(output.stderr))]);

  const url = pathToFileURL(project.path("my src/tax.ts")).href;
  const args = ["--experimental-websocket", "client.mjs", addressOf() as string, url, "7"];
  assert.deepEqual(JSON.parse(outputOf(await project.exec(process.execPath, args))), [url, 7, 6]);
  assert.match(outputOf(await finished), /^1 passed/m);
});
