export * from "./assertions/public.ts";
export * from "./matchers/public.ts";
export * from "./mocks/public.ts";
