import { requireArgument } from "../../matchers/arguments.ts";

/** The positions that an argument list has, counted from 0. */
export type Position<Args extends readonly unknown[]> = Args extends unknown
  ? number extends Args["length"]
    ? number
    : keyof Args extends infer Key
      ? Key extends `${infer Place extends number}`
        ? Place
        : never
      : never
  : never;

/** The type of the argument at `Place`, in whichever overloads have one. */
export type ArgumentAt<Args extends readonly unknown[], Place extends number> = Args extends unknown
  ? Place extends Position<Args>
    ? Args[Place]
    : never
  : never;

export function requirePosition(name: string, position: number): void {
  requireArgument(Number.isInteger(position) && position >= 0, name, "a position, counted from 0", position);
}
