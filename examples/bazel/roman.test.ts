import { expect, test } from "@ttest/core";
import { toRoman } from "./roman.ts";

test("Roman", "Repeats", () => expect.eq(toRoman(3), "III"));
test("Roman", "Subtracts", () => expect.eq(toRoman(4), "IV"));
test("Roman", "Adds", () => expect.eq(toRoman(16), "XVI"));
test("Roman", "DoesAllThree", () => expect.eq(toRoman(39), "XXXIX"));
