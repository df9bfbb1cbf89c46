export * from "./core/host.ts";
