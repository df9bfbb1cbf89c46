export enum EntityStatus {
  Draft = "draft",
  Open = "open",
  Closed = "closed",
}

export interface Entity {
  id: number;
  title: string;
  cents: number;
  status: EntityStatus;
  tags: string[];
}

export const ENTITY_DEFAULTS = Object.freeze({ title: "Untitled", cents: 0, status: EntityStatus.Draft });

export function createEntity(id: number, fields: Partial<Entity> = {}): Entity {
  return { id, tags: [], ...ENTITY_DEFAULTS, ...fields };
}

export function tagEntity(item: Entity, ...tags: string[]): Entity {
  return { ...item, tags: [...new Set([...item.tags, ...tags])].sort() };
}
