// What a library ships: an interface, and the tests that every implementation must pass.
import { allowUninstantiated, expect, TypedFixture, test } from "@ttest/core";

export interface Store {
  get(key: string): Promise<string | undefined>;
  set(key: string, value: string): Promise<void>;
}

export class StoreContract extends TypedFixture<new () => Store> {
  store = new this.type();
}

allowUninstantiated(StoreContract);

test(StoreContract, "StartsEmpty", async ({ store }) => {
  expect.eq(await store.get("constructor"), undefined);
});

test(StoreContract, "KeepsTheLatestValue", async ({ store }) => {
  await store.set("colour", "red");
  await store.set("colour", "blue");
  expect.eq(await store.get("colour"), "blue");
});
