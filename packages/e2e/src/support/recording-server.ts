import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { text } from "node:stream/consumers";

/** Listens on loopback while `client` runs, and returns all that its one connection sent. */
export async function recordStream(client: (address: string) => Promise<unknown>): Promise<string> {
  let received = Promise.resolve("");
  const server = createServer((socket) => {
    received = text(socket);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  try {
    await client(`127.0.0.1:${(server.address() as AddressInfo).port}`);
    return await received;
  } finally {
    server.close();
  }
}
