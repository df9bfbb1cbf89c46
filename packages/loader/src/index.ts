export { decodeText } from "./decode-text.ts";
export type * from "./types.ts";
