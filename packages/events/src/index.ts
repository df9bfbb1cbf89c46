export * from "./bus.ts";
export type * from "./coverage.ts";
export * from "./listener.ts";
export * from "./nearest.ts";
export * from "./replay.ts";
export type * from "./results.ts";
export * from "./tally.ts";
