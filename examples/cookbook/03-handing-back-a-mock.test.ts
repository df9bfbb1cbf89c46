import { assignArg, expectCall, invokeArgument, mock, test } from "@ttest/core";

interface Connection {
  query(sql: string): void;
}

interface Pool {
  acquireInto(slot: { connection?: Connection }): void;
  acquire(done: (error: Error | null, connection: Connection) => void): void;
}

test("HandingBackAMock", "ThroughAnArgument", () => {
  const pool = mock<Pool>();
  const connection = mock<Connection>();
  expectCall(pool.acquireInto).willOnce(assignArg(0, { connection }));
  expectCall(connection.query, "select 1");

  const slot: { connection?: Connection } = {};
  pool.acquireInto(slot);
  slot.connection?.query("select 1");
});

test("HandingBackAMock", "ThroughACallback", () => {
  const pool = mock<Pool>();
  const connection = mock<Connection>();
  expectCall(pool.acquire).willOnce(invokeArgument(0, null, connection));
  expectCall(connection.query, "select 1");

  pool.acquire((_error, acquired) => acquired.query("select 1"));
});

test("HandingBackAMock", "ThroughACallbackLater", async () => {
  const pool = mock<Pool>();
  const connection = mock<Connection>();
  expectCall(pool.acquire).willOnce((done) => setImmediate(done, null, connection));
  const queried = expectCall(connection.query, "select 1");

  pool.acquire((_error, acquired) => acquired.query("select 1"));
  await queried.satisfied();
});
