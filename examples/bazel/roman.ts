const NUMERALS = { X: 10, IX: 9, V: 5, IV: 4, I: 1 };

/** For 1 to 39. */
export function toRoman(number: number): string {
  let rest = number;
  let text = "";
  for (const [numeral, value] of Object.entries(NUMERALS)) {
    text += numeral.repeat(Math.floor(rest / value));
    rest %= value;
  }
  return text;
}
