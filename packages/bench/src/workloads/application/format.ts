import type { Entity } from "./model.ts";

export const ENTITY_COLUMNS = ["id", "title", "cents", "status"] as const;

export function slugOfEntity({ id, title }: Entity): string {
  return [id, ...(title.toLowerCase().match(/[a-z0-9]+/g) ?? [])].join("-");
}

export function amountOfEntity({ cents }: Entity): string {
  return `${Math.floor(cents / 100)}.${String(cents % 100).padStart(2, "0")}`;
}

export function csvOfEntity(item: Entity): string {
  const quoted = (cell: string) => (/[",\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
  return ENTITY_COLUMNS.map((column) => quoted(String(item[column]))).join(",");
}
