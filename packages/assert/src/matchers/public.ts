export type { Expected, Matcher } from "./matcher.ts";
