import type { TestBody } from "./workload.ts";

/** What the tests below import from the barrel. */
export const APPLICATION_IMPORTS = `amountOfEntity, canMoveEntity, checkEntity, createEntity, createEntityService,
  csvOfEntity, describeEntityEvent, discountOnEntity, EntityEvents, EntityRepository, EntityStatus, moveEntity,
  priceOfEntity, problemsOfEntity, slugOfEntity, tagEntity`;

export const APPLICATION_TESTS: Record<string, TestBody> = {
  Creates: ({ is, deepEqual }, n) => [
    `const item = createEntity(${n}, { title: "Desk" });`,
    deepEqual("item", `{ id: ${n}, title: "Desk", cents: 0, status: "draft", tags: [] }`),
    is("item.status", "EntityStatus.Draft"),
  ],
  Tags: ({ is, deepEqual }, n) => [
    `const item = createEntity(${n}, { tags: ["new"] });`,
    deepEqual('tagEntity(item, "big", "new").tags', '["big", "new"]'),
    is("item.tags.length", 1),
  ],
  Validates: ({ is, deepEqual, throws }, n) => [
    `const item = createEntity(${n}, { title: " ", tags: ["No"] });`,
    deepEqual("problemsOfEntity(item)", '["bad tag No", "bad title"]'),
    throws("checkEntity(item)", "bad title"),
    is(`checkEntity(createEntity(${n})).id`, n),
  ],
  Prices: ({ is }, n) => [
    `const item = createEntity(1, { cents: ${100_000 + n * 100} });`,
    is("discountOnEntity(item)", 10_000 + n * 10),
    is('priceOfEntity(item, "us")', 90_000 + n * 90),
    is('priceOfEntity(item, "gb")', 108_000 + n * 108),
  ],
  Moves: ({ is }, n) => [
    `const item = moveEntity(createEntity(${n}), EntityStatus.Open);`,
    is("item.status", '"open"'),
    is("canMoveEntity(item, EntityStatus.Closed)", true),
    is("canMoveEntity(item, EntityStatus.Draft)", false),
  ],
  Formats: ({ is }, n) => [
    `const item = createEntity(${n}, { title: "Desk, oak", cents: 1205 });`,
    is("slugOfEntity(item)", `"${n}-desk-oak"`),
    is("amountOfEntity(item)", '"12.05"'),
    is("csvOfEntity(item)", `'${n},"Desk, oak",1205,draft'`),
  ],
  Pages: ({ is, deepEqual }, n) => [
    "const repository = new EntityRepository();",
    `for (const offset of [4, 2, 0, 3, 1]) repository.save(createEntity(${n} + offset));`,
    is("repository.size", 5),
    deepEqual("repository.page(1).map((item) => item.id)", `[${n + 3}, ${n + 4}]`),
  ],
  Publishes: ({ deepEqual }, n) => [
    "const events = new EntityEvents();",
    "const seen: string[] = [];",
    "const unsubscribe = events.subscribe((event) => seen.push(describeEntityEvent(event)));",
    `events.publish({ kind: "added", id: ${n} });`,
    "unsubscribe();",
    `events.publish({ kind: "closed", id: ${n} });`,
    deepEqual("seen", `["entity.changed: ${n} was added"]`),
  ],
  Closes: ({ is }, n) => [
    'const service = createEntityService("gb");',
    `const item = await service.add({ title: "Desk ${n}", cents: 500 });`,
    is("item.id", 1),
    is("await service.close(item.id)", 600),
  ],
};
