import { EVENT_NAMES, nearest } from "@ttest/events";

/** The names of an object's own and inherited members, without those that every object or function has. */
export function memberNames(object: object): string[] {
  const names: string[] = [];
  let link: object | null = object;
  while (link && link !== Object.prototype && link !== Function.prototype) {
    names.push(...Object.getOwnPropertyNames(link));
    link = Object.getPrototypeOf(link);
  }
  return names;
}

/** The hook that a member's name is, or was meant to be. */
export function intendedHook(name: string): string | undefined {
  return HOOKS.get(name.toLowerCase().replaceAll("_", ""));
}

const HOOKS = new Map(
  Object.entries({
    setUp: ["setup", "beforeeach"],
    tearDown: ["teardown", "aftereach"],
    setUpSuite: ["setupsuite", "setuptestsuite", "setuptestcase", "setupclass", "beforeall"],
    tearDownSuite: ["teardownsuite", "teardowntestsuite", "teardowntestcase", "teardownclass", "afterall"],
  }).flatMap(([hook, spellings]) => spellings.map((spelling) => [spelling, hook] as const)),
);

/** Refuses an environment with a hook that would silently never run. */
export function checkEnvironment(environment: unknown): void {
  if (typeof environment !== "object" || environment === null) {
    throw new TypeError("An environment is an object with setUp and tearDown methods. Of a class, pass an instance.");
  }
  for (const name of memberNames(environment)) {
    const hook = intendedHook(name)?.replace("Suite", "");
    if (hook && hook !== name && !name.startsWith("_")) {
      throw new TypeError(`An environment's ${name} is never called. Spell it ${hook}.`);
    }
  }
}

/** Refuses a listener with a method that is almost the name of an event. */
export function checkListener(listener: unknown): void {
  if (typeof listener !== "object" || listener === null) {
    throw new TypeError("A listener is an object with methods such as onTestEnd. Of a class, pass an instance.");
  }
  const events: readonly string[] = EVENT_NAMES;
  for (const name of memberNames(listener)) {
    const [meant] = /^on[A-Z]/i.test(name) && !events.includes(name) ? nearest(name, events) : [];
    if (meant && !(meant in listener)) {
      throw new TypeError(`A listener's ${name} is never called: there is no such event. Did you mean ${meant}?`);
    }
  }
}
