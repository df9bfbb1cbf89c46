/** What Node's timers and handles show of their state. */
interface Resource {
  hasRef?(): boolean | undefined;
  getAsyncId?(): number;
  _destroyed?: boolean;
  _repeat?: number | null;
  _idleTimeout?: number;
  /** Of a child process. */
  pid?: number;
  /** Of a crypto job that runs in the thread pool. */
  ondone?: unknown;
  /** Of a zlib stream, while the thread pool works on a chunk. */
  buffer?: unknown;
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

/** Work in the thread pool keeps a process alive, but Node does not list it among the active resources. */
const POOL_KINDS: Record<string, string> = {
  ZLIB: "a compression",
  ...Object.fromEntries(
    "CHECKPRIME CIPHER DERIVEBITS HASH KEYEXPORT KEYGEN KEYPAIRGEN PBKDF2 RANDOMBYTES RANDOMPRIME SCRYPT SIGN VERIFY"
      .split(" ")
      .map((job) => [`${job}REQUEST`, "a crypto operation"]),
  ),
};

/** How long a file's leftovers get to finish, so that an error that they raise is still seen. */
const GRACE = 250;
const LONGEST_AWAITED = 1000;

const { getActiveResourcesInfo, kill } = process;
let started: Started[] = [];
let pruneAt = 1024;

export function noteResource(type: string, resource: object, by: Started["by"]): void {
  if (!(type in KINDS || type in POOL_KINDS)) return;
  if (started.length >= pruneAt) {
    started = started.filter(mayBeUsedAgain);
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
  return getActiveResourcesInfo().length > 0 || started.some(keepsProcessAlive);
}

/** Milliseconds that are worth waiting for the open handles. */
export function graceForOpenHandles(): number {
  let longest = 0;
  for (const { type, resource } of started.filter(keepsProcessAlive)) {
    const delay = type === "Timeout" && !resource._repeat ? (resource._idleTimeout ?? 0) : 0;
    if (type in POOL_KINDS || type === "WORKER") longest = LONGEST_AWAITED;
    else if (delay <= LONGEST_AWAITED) longest = Math.max(longest, delay);
  }
  return longest + GRACE;
}

/** Such as "a timer (started by Cart.Expires)". */
export function describeOpenHandles(): string {
  const known = started
    .filter(keepsProcessAlive)
    .map(({ type, by }) => `${KINDS[type] ?? POOL_KINDS[type]} (started by ${by.label})`);
  const distinct = [...new Set(known.length > 0 ? known : getActiveResourcesInfo())];
  return distinct.length > 5 ? `${distinct.slice(0, 5).join(", ")} and more` : distinct.join(", ");
}

/** A detached child has a process group of its own, so it would outlive the worker's. One that was unreferenced is meant to. */
export function killDetachedChildren(): void {
  for (const { resource } of started.filter(keepsProcessAlive)) {
    try {
      if (resource.pid) kill(-resource.pid, "SIGKILL");
    } catch {
      // It leads no group.
    }
  }
}

function mayBeUsedAgain({ type, resource }: Started): boolean {
  // A synchronous crypto job is never closed, only collected.
  if (type.endsWith("REQUEST") && !resource.ondone) return false;
  return resource.getAsyncId ? resource.getAsyncId() >= 0 : resource._destroyed === false;
}

function isLive(item: Started): boolean {
  return mayBeUsedAgain(item) && (item.type !== "ZLIB" || Boolean(item.resource.buffer));
}

function keepsProcessAlive(item: Started): boolean {
  return isLive(item) && (item.type in POOL_KINDS || item.resource.hasRef?.() === true);
}
