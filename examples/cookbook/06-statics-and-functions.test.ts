import { expect, expectCall, mock, onCall, returns, spy, test } from "@ttest/core";
import * as clock from "./app/clock.ts";
import { isExpired } from "./app/session.ts";

class Settings {
  static readonly #shared = new Settings();

  static instance(): Settings {
    return Settings.#shared;
  }

  private constructor() {}

  get(_key: string): string {
    return "real";
  }

  describe(key: string): string {
    return `${key}=${this.get(key)}`;
  }
}

test("Seams", "AStaticMethod", () => {
  onCall(spy(Date, "now")).willByDefault(returns(1000));

  expect.true(isExpired({ expiresAt: 1000 }));
  expect.false(isExpired({ expiresAt: 1001 }));
});

test("Seams", "ASingleton", () => {
  const settings = mock(Settings);
  onCall(spy(Settings, "instance")).willByDefault(returns(settings));
  expectCall(settings.get, "theme").willOnce(returns("dark"));

  expect.eq(Settings.instance().get("theme"), "dark");
});

test("Seams", "AFreeFunction", () => {
  // session.ts has `import { now } from "./clock.ts"`.
  expectCall(spy(clock, "now")).willOnce(returns(99));

  expect.false(isExpired({ expiresAt: 100 }));
});

test("Seams", "OneMethodOfARealObject", () => {
  const settings = Settings.instance();
  onCall(spy(settings, "get"), "theme").willByDefault(returns("dark"));

  expect.eq(settings.describe("theme"), "theme=dark");
  expect.eq(settings.describe("font"), "font=real");
});
