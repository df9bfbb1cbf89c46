import assert from "node:assert/strict";

function withoutTimesAndSeeds(text: string): string {
  return text
    .replace(/\d{4}-\d\d-\d\dT[\d:.]+Z?/g, "<date>")
    .replace(/ *\b\d[\d.]* ?m?s\b|(?<=time=")[\d.]+/g, "<time>")
    .replace(/(?<=seed\D{0,12})\d+(, \d+)*/gi, "<seed>");
}

/** Each line of `shown` must be somewhere in `printed`. A line of three dots stands for anything. */
export function assertShows(printed: string, shown: string, place: string): void {
  const haystack = withoutTimesAndSeeds(printed);
  const missing = shown
    .split("\n")
    .map((line) => line.trim())
    .filter((line) => line !== "..." && !haystack.includes(withoutTimesAndSeeds(line)));
  assert.ok(
    missing.length === 0,
    `${place}: these lines were not printed:\n${missing.join("\n")}\n\nPrinted:\n${printed}`,
  );
}
