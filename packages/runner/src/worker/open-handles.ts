/** What Node's timers and handles show of their state. */
interface Resource {
  hasRef?(): boolean | undefined;
  getAsyncId?(): number;
  _destroyed?: boolean;
  _repeat?: number | null;
  _idleTimeout?: number;
}

interface Started {
  readonly type: string;
  readonly resource: Resource;
  readonly by: { readonly label: string };
}

const KINDS: Record<string, string> = {
  Timeout: "a timer",
  Immediate: "an endless chain of setImmediate",
  TCPSERVERWRAP: "a server",
  PIPESERVERWRAP: "a server",
  TCPWRAP: "a socket",
  UDPWRAP: "a UDP socket",
  PIPEWRAP: "a pipe",
  PROCESSWRAP: "a child process",
  WORKER: "a worker thread",
  MESSAGEPORT: "a message port",
  FSEVENTWRAP: "a file watcher",
  STATWATCHER: "a file watcher",
  SIGNALWRAP: "a signal handler",
};

/** How long a file's leftovers get to finish, so that an error that they raise is still seen. */
const GRACE = 250;
const LONGEST_AWAITED_TIMER = 1000;

const { getActiveResourcesInfo } = process;
let started: Started[] = [];
let pruneAt = 1024;

export function noteResource(type: string, resource: object, by: Started["by"]): void {
  if (!(type in KINDS)) return;
  if (started.length >= pruneAt) {
    started = started.filter(isLive);
    pruneAt = Math.max(1024, started.length * 2);
  }
  started.push({ type, resource, by });
}

export function forgetResources(): void {
  started = [];
}

/** Whether something that this file started could still call back, though it keeps no process alive. */
export function mayWake(): boolean {
  return started.some(isLive);
}

export function hasOpenHandles(): boolean {
  return getActiveResourcesInfo().length > 0;
}

/** Milliseconds that are worth waiting for the open handles. */
export function graceForOpenHandles(): number {
  let longest = 0;
  for (const { type, resource } of started.filter(keepsProcessAlive)) {
    const delay = type === "Timeout" && !resource._repeat ? (resource._idleTimeout ?? 0) : 0;
    if (delay <= LONGEST_AWAITED_TIMER) longest = Math.max(longest, delay);
  }
  return longest + GRACE;
}

/** Such as "a timer (started by Cart.Expires)". */
export function describeOpenHandles(): string {
  const known = started.filter(keepsProcessAlive).map(({ type, by }) => `${KINDS[type]} (started by ${by.label})`);
  const distinct = [...new Set(known.length > 0 ? known : getActiveResourcesInfo())];
  return distinct.length > 5 ? `${distinct.slice(0, 5).join(", ")} and more` : distinct.join(", ");
}

function isLive({ resource }: Started): boolean {
  return resource.getAsyncId ? resource.getAsyncId() >= 0 : resource._destroyed === false;
}

function keepsProcessAlive(item: Started): boolean {
  return isLive(item) && item.resource.hasRef?.() === true;
}
