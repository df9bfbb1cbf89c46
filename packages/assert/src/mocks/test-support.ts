import { captureFailures } from "@ttest/core";

export interface Turtle {
  penDown(): void;
  penUp(): void;
  getX(): number;
  goTo(x: number, y: number): boolean;
  say(text: string, volume?: number): void;
}

/** The messages of the failures that `body` raises, with each place reduced to `HERE`. */
export function failuresOf(body: () => void): string[] {
  return captureFailures(() => void body()).map(({ message }) => message.replace(/\S+\.test\.ts:\d+/g, "HERE"));
}
