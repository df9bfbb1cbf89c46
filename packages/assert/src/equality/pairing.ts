import { isMock } from "../core/mock-names.ts";
import { isObject } from "../core/values.ts";
import type { Comparison } from "./difference.ts";
import { kindOf } from "./kinds.ts";
import { privateFieldsOf } from "./private-fields.ts";

interface Unpaired {
  readonly kind: "lacks" | "surplus";
  readonly item: unknown;
}

/** Pairs each expected item with an actual one of its own, in any order, and returns an item that is left over. */
export function* findUnpaired(
  actual: readonly unknown[],
  expected: readonly unknown[],
): Comparison<Unpaired | undefined> {
  /** For each actual index, the expected index that has it. */
  const owners = new Map<number, number>();
  /** For each expected index without a partner, those it was tried with: a second try at every level would explode. */
  const unplaced = new Map<number, ReadonlySet<number>>();
  const lookalikes = new Map<string, number[]>();
  for (let index = actual.length - 1; index >= 0; index--) {
    const look = sketch(actual[index]);
    const alike = lookalikes.get(look);
    if (alike) alike.push(index);
    else lookalikes.set(look, [index]);
  }
  for (const [wanted, item] of expected.entries()) {
    const alike = lookalikes.get(sketch(item)) ?? [];
    let position = alike.length - 1;
    while (position >= 0 && (yield [actual[alike[position] as number], item])) position--;
    if (position >= 0) owners.set(alike.splice(position, 1)[0] as number, wanted);
    else unplaced.set(wanted, new Set(alike));
  }
  for (const [wanted, tried] of unplaced) {
    if (!(yield* place(wanted, tried, actual, expected, owners))) return { kind: "lacks", item: expected[wanted] };
  }
  const surplus = actual.findIndex((_, index) => !owners.has(index));
  return surplus < 0 ? undefined : { kind: "surplus", item: actual[surplus] };
}

interface Move {
  readonly wanted: number;
  /** The actual index that `wanted` would give up, and the move that would take it. */
  readonly yields?: { readonly index: number; readonly to: Move };
}

/** Finds a partner for one expected item. A matcher may fit several, so others move over where that makes room. */
function* place(
  wanted: number,
  tried: ReadonlySet<number>,
  actual: readonly unknown[],
  expected: readonly unknown[],
  owners: Map<number, number>,
): Comparison<boolean> {
  const indexes = [...actual.keys()];
  const free = indexes.filter((index) => !owners.has(index));
  const taken = new Set(indexes.filter((index) => owners.has(index)));
  const moves: Move[] = [{ wanted }];
  for (const move of moves) {
    for (const index of free) {
      if ((move.wanted === wanted && tried.has(index)) || (yield [actual[index], expected[move.wanted]])) continue;
      for (let step: Move["yields"] = { index, to: move }; step; step = step.to.yields) {
        owners.set(step.index, step.to.wanted);
      }
      return true;
    }
    for (const index of taken) {
      if ((move.wanted === wanted && tried.has(index)) || (yield [actual[index], expected[move.wanted]])) continue;
      taken.delete(index);
      moves.push({ wanted: owners.get(index) as number, yields: { index, to: move } });
    }
  }
  return false;
}

const SKETCHED_KEYS = 16;

/** Text that equal items usually share. It only decides which are tried first, so that large sets pair quickly. */
function sketch(value: unknown, depth = 3): string {
  if (!isObject(value)) return typeof value === "function" ? "" : String(value).slice(0, 100);
  if (depth === 0 || isMock(value)) return "";
  const kind = kindOf(value);
  if (kind === "date" || kind === "url") return String(kind === "date" ? value.valueOf() : value);
  if (kind !== "array" && kind !== "plain") return "";
  const keys = Array.isArray(value) ? value.slice(0, SKETCHED_KEYS).keys() : Object.keys(value).sort();
  const fields = [...keys].slice(0, SKETCHED_KEYS).map((key) => Object.getOwnPropertyDescriptor(value, key)?.value);
  for (const [, field] of privateFieldsOf(value) ?? []) fields.push(field);
  return fields.map((field) => sketch(field, depth - 1)).join();
}
