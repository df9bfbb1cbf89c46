export { _ } from "./anything.ts";
export type { Expected, Matcher } from "./matcher.ts";
