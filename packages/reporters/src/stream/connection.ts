/** How long the end of a run waits for a server that takes nothing more. */
const PATIENCE_MS = 3000;

export interface Connection {
  send(text: string): void;
  /** Resolves when all was sent, or was given up on. */
  close(): Promise<void>;
}

/** A one-way TCP connection that can neither fail nor hold up the run: any trouble is one warning. */
export function connect(host: string, port: number): Connection {
  const socket = (require("node:net") as typeof import("node:net")).connect({ host, port, noDelay: true });
  const closed = new Promise<void>((resolve) => socket.once("close", () => resolve()));
  socket.once("error", (error: NodeJS.ErrnoException) => {
    process.stderr.write(`Warning: cannot stream results to ${host}:${port}: ${error.message || error.code}\n`);
  });
  // Replies are read and dropped: closing with unread data would reset the connection and lose our last lines.
  socket.resume().unref();
  return {
    send(text) {
      if (socket.writable) socket.write(text);
    },
    close() {
      const timer = setTimeout(() => socket.destroy(new Error("the server does not respond")), PATIENCE_MS);
      socket.end(() => socket.destroy());
      return closed.finally(() => clearTimeout(timer));
    },
  };
}
