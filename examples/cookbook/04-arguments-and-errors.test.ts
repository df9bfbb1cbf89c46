import * as fs from "node:fs";
import { _, assignArg, doAll, expect, expectCall, hasFields, mock, returns, spy, test, throwsErrno } from "@ttest/core";

interface Registry {
  lookUp(name: string, out: { value: string }): boolean;
}

test("Arguments", "MatchOneAndSetAnother", () => {
  const registry = mock<Registry>();
  expectCall(registry.lookUp, "colour", _).willOnce(doAll(assignArg(1, { value: "red" }), returns(true)));

  const out = { value: "" };
  expect.true(registry.lookUp("colour", out));
  expect.eq(out.value, "red");
});

test("Arguments", "CopyOneIntoAnother", () => {
  const registry = mock<Registry>();
  expectCall(registry.lookUp).willOnce((name, out) => {
    out.value = name;
    return true;
  });

  const out = { value: "" };
  registry.lookUp("echo", out);
  expect.eq(out.value, "echo");
});

test("Arguments", "FailWithAnErrno", () => {
  expectCall(spy(fs, "writeFileSync"), "report.txt", _).willOnce(throwsErrno("ENOSPC"));

  expect.throws(() => fs.writeFileSync("report.txt", "text"), hasFields({ code: "ENOSPC" }));
});
