import type { Entity } from "./model.ts";

export const ENTITY_TAX_RATES: Record<string, number> = { de: 0.19, gb: 0.2, jp: 0.1, us: 0 };

export const ENTITY_DISCOUNTS = [
  { from: 100_000, rate: 0.1 },
  { from: 10_000, rate: 0.05 },
];

export function discountOnEntity({ cents }: Entity): number {
  return Math.round(cents * (ENTITY_DISCOUNTS.find(({ from }) => cents >= from)?.rate ?? 0));
}

export function priceOfEntity(item: Entity, country: string): number {
  const rate = ENTITY_TAX_RATES[country];
  if (rate === undefined) throw new RangeError(`No tax rate for ${country}`);
  return Math.round((item.cents - discountOnEntity(item)) * (1 + rate));
}
