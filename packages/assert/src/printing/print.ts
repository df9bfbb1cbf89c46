import { asOwnWork } from "../mocks/own-work.ts";
import { type Limits, oneLine, TreeBuilder } from "./tree.ts";

const LIMITS: Limits = { depth: 10, members: 100, stringLength: 1000, total: 2000 };

/**
 * A value as failures show it: on one line, and bounded in size. Never throws.
 * @example printToString(new Map([["a", 1n]])); // Map { "a" => 1n }
 */
export function printToString(value: unknown): string {
  return print(value, LIMITS);
}

const BRIEF_LIMITS: Limits = { depth: 3, members: 10, stringLength: 100, total: 160 };

/** For a value inside a sentence, or one that a diff follows. */
export function printBriefly(value: unknown): string {
  return print(value, BRIEF_LIMITS);
}

/** A getter that is spied on must not count this as a call. */
function print(value: unknown, limits: Limits): string {
  return oneLine(asOwnWork(() => new TreeBuilder(limits).build(value)));
}
