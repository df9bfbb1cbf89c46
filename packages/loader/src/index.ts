export { decodeText } from "./decode-text.ts";
export { createLoader } from "./loader.ts";
export type * from "./types.ts";
