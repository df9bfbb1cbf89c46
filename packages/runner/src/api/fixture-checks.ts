import { intendedHook, memberNames } from "../extension-checks.ts";
import { Fixture, type FixtureClass } from "./fixture.ts";

const checkedClasses = new WeakSet<object>();
const classesWithCheckedFields = new WeakSet<object>();

/** Refuses what is no fixture, and one with a hook that would silently never run. */
export function checkFixtureClass(fixture: unknown): asserts fixture is FixtureClass {
  if (checkedClasses.has(fixture as object)) return;
  if (typeof fixture !== "function" || !(fixture.prototype instanceof Fixture)) {
    const name = typeof fixture === "function" && fixture.name ? fixture.name : "The suite";
    throw new TypeError(`${name} is no fixture. Give a suite's name, or a class that extends Fixture.`);
  }
  checkMembers(fixture.name, fixture, true);
  checkMembers(fixture.name, fixture.prototype, false);
  checkedClasses.add(fixture);
}

/** Hooks that are written as fields can only be seen on an instance. */
export function checkFixtureFields(instance: Fixture): void {
  if (classesWithCheckedFields.has(instance.constructor)) return;
  checkMembers(instance.constructor.name, instance, false);
  classesWithCheckedFields.add(instance.constructor);
}

function checkMembers(className: string, holder: object, isStatic: boolean): void {
  for (const name of memberNames(holder)) {
    const hook = name.startsWith("_") ? undefined : intendedHook(name);
    const method: unknown = hook && Reflect.get(holder, name);
    if (!hook || typeof method !== "function") continue;
    refuseGenerator(method, `${className}'s ${name}`);
    const mustBeStatic = hook.endsWith("Suite");
    if (hook === name && mustBeStatic === isStatic) continue;
    const written = `${isStatic ? "static " : ""}${name}`;
    const right = mustBeStatic ? `static ${hook}` : `${hook}${isStatic ? ", without static" : ""}`;
    const alternative = isStatic && !mustBeStatic ? ` (or static ${hook}Suite, to run once for the suite)` : "";
    throw new TypeError(`${className} has a method ${written}, which is never called. Write ${right}${alternative}.`);
  }
}

export function refuseGenerator(code: object, what: string): void {
  if (Reflect.get(code, Symbol.toStringTag)?.endsWith("GeneratorFunction")) {
    throw new TypeError(`A generator cannot be ${what}, since calling it runs none of it. Remove the *.`);
  }
}

export function suiteNameOf(fixture: FixtureClass): string {
  const name = Object.hasOwn(fixture, "suiteName") ? fixture.suiteName : fixture.name;
  if (!name) throw new TypeError("This fixture has no name. Name the class, or give it a static suiteName.");
  return checkName(name, "A suite's name");
}

export function checkName(name: unknown, what: string): string {
  if (typeof name === "string" && name !== "" && !/[\n\r]/.test(name)) return name;
  const given = typeof name === "string" ? JSON.stringify(name) : `of type ${typeof name}`;
  throw new TypeError(`${what} must be a non-empty string of one line, but is ${given}.`);
}
