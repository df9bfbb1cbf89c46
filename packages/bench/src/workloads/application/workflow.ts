import { type Entity, EntityStatus } from "./model.ts";

export const ENTITY_TRANSITIONS = new Map([
  [EntityStatus.Draft, [EntityStatus.Open, EntityStatus.Closed]],
  [EntityStatus.Open, [EntityStatus.Closed]],
]);

export function canMoveEntity({ status }: Entity, to: EntityStatus): boolean {
  return ENTITY_TRANSITIONS.get(status)?.includes(to) ?? false;
}

export function moveEntity(item: Entity, to: EntityStatus): Entity {
  if (!canMoveEntity(item, to)) throw new Error(`Cannot go from ${item.status} to ${to}`);
  return { ...item, status: to };
}
