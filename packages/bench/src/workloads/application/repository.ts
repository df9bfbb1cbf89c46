import type { Entity } from "./model.ts";

export const ENTITY_PAGE_SIZE = 3;

export class MissingEntityError extends Error {
  constructor(id: number) {
    super(`Nothing has the id ${id}`);
  }
}

export class EntityRepository {
  private readonly rows = new Map<number, Entity>();

  get size(): number {
    return this.rows.size;
  }

  save(item: Entity): void {
    this.rows.set(item.id, item);
  }

  get(id: number): Entity {
    const item = this.rows.get(id);
    if (!item) throw new MissingEntityError(id);
    return item;
  }

  page(index: number): Entity[] {
    const sorted = [...this.rows.values()].sort((a, b) => a.id - b.id);
    return sorted.slice(index * ENTITY_PAGE_SIZE, (index + 1) * ENTITY_PAGE_SIZE);
  }
}
