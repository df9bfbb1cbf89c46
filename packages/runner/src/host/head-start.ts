import { LaunchedWorker } from "../worker-launch.ts";

/** A worker that is booting already, and the circumstances that it was started under. */
export interface HeadStart {
  readonly worker: LaunchedWorker;
  readonly surroundings: string;
}

/**
 * Starts the first worker. Node takes longer to boot than the host does to load and plan, so this is a bundle of its
 * own, which runs before the command line's is even read.
 */
export function headStart(): HeadStart | undefined {
  try {
    const worker = new LaunchedWorker({ nodeOptions: [], env: process.env, output: "captured", ownGroup: true });
    return { worker, surroundings: currentSurroundings() };
  } catch {
    // If the command needs a worker, the pool fails in the same way, and that is reported.
    return undefined;
  }
}

/** What a worker inherits. */
export function currentSurroundings(): string {
  return JSON.stringify([process.env, process.cwd()]);
}
