import type { Listener } from "@ttest/events";
import { type Connection, connect } from "./connection.ts";

/** Sends events to a TCP server in version 1.0 of GoogleTest's streaming protocol. */
export function streamReporter(host: string, port: number): Listener {
  let connection: Connection | undefined;
  let batch = "";

  function add(event: string, fields: Record<string, string | number> = {}): void {
    batch += `event=${event}`;
    for (const [key, value] of Object.entries(fields))
      batch += `&${key}=${String(value).replace(/[%=&\n]/g, encodeURIComponent)}`;
    batch += "\n";
  }

  function flush(): void {
    connection?.send(batch);
    batch = "";
  }

  return {
    onProgramStart() {
      connection = connect(host, port);
      batch = "gtest_streaming_protocol_version=1.0\n";
      add("TestProgramStart");
    },
    onIterationStart({ iteration }) {
      add("TestIterationStart", { iteration });
      flush();
    },
    onSuiteStart: ({ name }) => add("TestCaseStart", { name }),
    onTestStart: ({ name }) => add("TestStart", { name }),
    onTestPartResult: ({ file = "", line = -1, message }) => add("TestPartResult", { file, line, message }),
    onTestEnd: ({ status, duration }) => add("TestEnd", ending(status === "passed", duration)),
    onSuiteEnd: ({ tests, duration }) =>
      add("TestCaseEnd", ending(!tests.some((test) => test.status === "failed"), duration)),
    onFileEnd: flush,
    onIterationEnd({ counts, duration }) {
      add("TestIterationEnd", ending(counts.failed === 0, duration));
      flush();
    },
    onProgramEnd({ counts, interrupted }) {
      add("TestProgramEnd", { passed: Number(counts.failed === 0 && !interrupted) });
      flush();
      return connection?.close();
    },
  };
}

function ending(passed: boolean, duration: number) {
  return { passed: Number(passed), elapsed_time: `${Math.round(duration)}ms` };
}
