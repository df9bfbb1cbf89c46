import { _, expectCall, hasSubstr, importWith, mock, mockFunction, onCall, returns, spy, test } from "@ttest/core";
import * as mail from "./app/mailer.ts";
import { Signup } from "./app/signup.ts";

test("MemberObjects", "ReplaceTheConstructor", () => {
  const mailer = mock(mail.Mailer);
  expectCall(spy(mail, "Mailer"), "smtp.example.com").willOnce(returns(mailer));
  expectCall(mailer.send, "ada@example.com", hasSubstr("Welcome"));

  new Signup().register("ada@example.com");
});

test("MemberObjects", "ReplaceAMethodOfEveryInstance", () => {
  expectCall(spy(mail.Mailer.prototype, "send"), "ada@example.com", _).willOnce(returns());

  new Signup().register("ada@example.com");
});

test("MemberObjects", "KeepTheModuleFromLoading", async () => {
  const mailer = mock<mail.Mailer>();
  const Mailer = mockFunction<typeof mail.Mailer>();
  onCall(Mailer).willByDefault(returns(mailer));
  expectCall(mailer.send, "ada@example.com", _);

  const fresh = await importWith<typeof import("./app/signup.ts")>("./app/signup.ts", {
    "./app/mailer.ts": { Mailer },
  });
  new fresh.Signup().register("ada@example.com");
});
