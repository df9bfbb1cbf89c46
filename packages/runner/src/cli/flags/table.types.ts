import { assertTypeEq } from "@ttest/core";
import { type Config, defineConfig } from "../../api/config.ts";
import type { ProjectSettings } from "../config/validate.ts";
import type { FLAGS, FlagKey } from "./table.ts";

type KeysFromFlags = { [Key in FlagKey]: (typeof FLAGS)[Key] extends { notInConfig: true } ? never : Key }[FlagKey];

// A flag that is added to the table needs its key in the public type.
assertTypeEq<keyof Config, KeysFromFlags | Exclude<keyof ProjectSettings, "isolateByGlob" | "coverageConfig">>();

defineConfig({
  shard: "2/8",
  output: ["junit:out/", "json"],
  isolate: { process: ["legacy/**"] },
  reporter: "./mine.ts",
});
// @ts-expect-error: not a key
defineConfig({ timeOut: 5 });
// @ts-expect-error: not a format
defineConfig({ output: "html:out" });
// @ts-expect-error: not a mode
defineConfig({ isolate: { thread: ["**"] } });
