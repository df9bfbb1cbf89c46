import type { Entity } from "./model.ts";

export const ENTITY_TITLE_LIMIT = 40;
const TAG = /^[a-z][a-z0-9-]*$/;

export class InvalidEntityError extends Error {
  constructor(readonly problems: string[]) {
    super(`Invalid: ${problems.join(", ")}`);
  }
}

export function problemsOfEntity({ title, cents, tags }: Entity): string[] {
  const problems = tags.filter((tag) => !TAG.test(tag)).map((tag) => `bad tag ${tag}`);
  if (title.trim() === "" || title.length > ENTITY_TITLE_LIMIT) problems.push("bad title");
  if (!Number.isInteger(cents) || cents < 0) problems.push("bad amount");
  return problems;
}

export function checkEntity(item: Entity): Entity {
  const problems = problemsOfEntity(item);
  if (problems.length > 0) throw new InvalidEntityError(problems);
  return item;
}
