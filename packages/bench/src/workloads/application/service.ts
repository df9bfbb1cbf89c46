import { EntityEvents } from "./events.ts";
import { createEntity, type Entity, EntityStatus } from "./model.ts";
import { priceOfEntity } from "./pricing.ts";
import { EntityRepository } from "./repository.ts";
import { checkEntity } from "./validation.ts";
import { moveEntity } from "./workflow.ts";

export class EntityService {
  readonly events = new EntityEvents();

  constructor(
    private readonly repository: EntityRepository,
    private readonly country: string,
  ) {}

  async add(fields: Partial<Entity>): Promise<Entity> {
    const item = checkEntity(createEntity(this.repository.size + 1, fields));
    this.repository.save(item);
    this.events.publish({ kind: "added", id: item.id });
    return item;
  }

  /** Resolves to the amount due. */
  async close(id: number): Promise<number> {
    const item = moveEntity(this.repository.get(id), EntityStatus.Closed);
    this.repository.save(item);
    this.events.publish({ kind: "closed", id });
    return priceOfEntity(item, this.country);
  }
}

export function createEntityService(country = "us"): EntityService {
  return new EntityService(new EntityRepository(), country);
}
