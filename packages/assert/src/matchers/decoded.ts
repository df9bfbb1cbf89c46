import { buildMatcher } from "./build-matcher.ts";
import { judgePart, wrongKind } from "./explanation.ts";
import type { Expected } from "./matcher.ts";
import { described } from "./text.ts";
import { toMatcher } from "./to-matcher.ts";
import type { MatcherOf, Operand } from "./types.ts";

function whenDecoded(format: string, decode: (text: string) => unknown, inner: unknown): MatcherOf<string> {
  const matcher = toMatcher(inner);
  return buildMatcher(
    (negated) =>
      `${negated ? `is not ${format}, or ` : ""}is ${format} for a value that ${described(matcher, negated)}`,
    (value, explain) => {
      if (typeof value !== "string") return wrongKind(value, "a string", explain);
      let decoded: unknown;
      try {
        decoded = decode(value);
      } catch (error) {
        explain?.(`which is not ${format} (${(error as Error).message})`);
        return false;
      }
      return judgePart(matcher, decoded, () => `which is ${format} for`, explain);
    },
  );
}

/**
 * Matches Base64, standard or URL-safe, whose bytes, read as UTF-8, match `inner`.
 * @example expect.that(token, whenBase64Unescaped(startsWith("ada:")));
 */
export function whenBase64Unescaped(inner: Expected<string>): MatcherOf<string> {
  return whenDecoded("Base64", decodeBase64, inner);
}

/**
 * Matches JSON whose value matches `inner`. Give `T` to have `inner` checked.
 * @example expectCall(socket.send, whenJsonParsed(hasFields({ type: "ping" })));
 */
export function whenJsonParsed<T = unknown>(inner: Operand<T>): MatcherOf<string> {
  return whenDecoded("JSON", (text) => JSON.parse(text), inner);
}

/** `atob` refuses bad input, which `Buffer.from` would skip. */
function decodeBase64(text: string): string {
  return Buffer.from(atob(text.replaceAll("-", "+").replaceAll("_", "/")), "latin1").toString("utf8");
}
