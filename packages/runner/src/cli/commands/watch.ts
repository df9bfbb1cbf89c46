import { WatchSession } from "../../watch/session.ts";
import type { Invocation } from "./table.ts";

export function watch(invocation: Invocation): Promise<number> {
  return new WatchSession(invocation).run();
}
