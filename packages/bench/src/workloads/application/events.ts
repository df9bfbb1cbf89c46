export interface EntityEvent {
  kind: "added" | "closed";
  id: number;
}

type Handler = (event: EntityEvent) => void;

export const ENTITY_TOPIC = "entity.changed";

export class EntityEvents {
  private readonly handlers = new Set<Handler>();

  subscribe(handler: Handler): () => void {
    this.handlers.add(handler);
    return () => void this.handlers.delete(handler);
  }

  publish(event: EntityEvent): void {
    for (const handler of this.handlers) handler(event);
  }
}

export function describeEntityEvent({ kind, id }: EntityEvent): string {
  return `${ENTITY_TOPIC}: ${id} was ${kind}`;
}
