// What a user of the library writes: implementations, and one line that holds them to the contract.
import { instantiateTyped } from "@ttest/core";
import { type Store, StoreContract } from "../store-kit/index.ts";

class MapStore implements Store {
  readonly #values = new Map<string, string>();

  async get(key: string) {
    return this.#values.get(key);
  }

  async set(key: string, value: string) {
    this.#values.set(key, value);
  }
}

class LogStore implements Store {
  readonly #log: [key: string, value: string][] = [];

  async get(key: string) {
    return this.#log.findLast(([written]) => written === key)?.[1];
  }

  async set(key: string, value: string) {
    this.#log.push([key, value]);
  }
}

instantiateTyped("Mine", StoreContract, [MapStore, LogStore], { name: (type) => type.name });
