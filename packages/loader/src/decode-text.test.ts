import { expect, test } from "@ttest/core";
import fc from "fast-check";
import { decodeText } from "./decode-text.ts";

test("DecodeText", "ReadsEveryEncodingAlike", () => {
  for (const rest of fc.sample(fc.string({ unit: "grapheme" }), { seed: 1, numRuns: 100 })) {
    const text = `{\r\n${rest}`;
    for (const saved of [text, `\ufeff${text}`]) {
      const encodings = [Buffer.from(saved), Buffer.from(saved, "utf16le"), Buffer.from(saved, "utf16le").swap16()];
      expect.eq(encodings.map(decodeText), [text, text, text]);
    }
  }
});

test("DecodeText", "TakesShortAndTruncatedInput", () => {
  expect.eq(decodeText(new Uint8Array()), "");
  expect.eq(decodeText(Uint8Array.of(0xfe, 0xff, 0, 0x61, 0)), "a");
});
