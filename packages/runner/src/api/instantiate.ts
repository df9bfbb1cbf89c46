import { type Fixture, ParamFixture, TypedFixture } from "./fixture.ts";
import { checkFixtureClass, checkName } from "./fixture-checks.ts";
import { type InstanceOptions, nameInstances } from "./instances.ts";
import { allowedUninstantiated, currentRegistration } from "./registration.ts";

/**
 * Runs each test of a parameterized suite for each value, as `Prefix/Suite.Name/0` and so on.
 *
 * @example
 * instantiate("Big", PrimeTest, [97], { name: (param) => `p${param}` });
 */
export function instantiate<Param>(
  prefix: string,
  fixture: new () => ParamFixture<Param>,
  values: Iterable<NoInfer<Param>>,
  options?: InstanceOptions<NoInfer<Param>>,
): void {
  addInstantiation(instantiate, prefix, fixture, values, options);
}

/**
 * Runs a typed suite for each class, or other value, as `Prefix/Suite/0.Name` and so on.
 *
 * @example
 * instantiateTyped("Impl", StackTest, [ArrayStack, ListStack], { name: (type) => type.name });
 */
export function instantiateTyped<Type>(
  prefix: string,
  fixture: new () => TypedFixture<Type>,
  types: Iterable<NoInfer<Type>>,
  options?: InstanceOptions<NoInfer<Type>>,
): void {
  addInstantiation(instantiateTyped, prefix, fixture, types, options);
}

/**
 * Lets a parameterized or typed suite go without instances, as one that a library ships may.
 *
 * @example
 * allowUninstantiated(StackContract);
 */
export function allowUninstantiated(fixture: new () => Fixture): void {
  checkFixtureClass(fixture);
  allowedUninstantiated.add(fixture);
}

function addInstantiation<Value>(
  callee: (...args: never[]) => void,
  prefix: string,
  fixture: unknown,
  values: Iterable<Value>,
  options: InstanceOptions<Value> | undefined,
): void {
  const isTyped = callee === instantiateTyped;
  const [caller, base] = isTyped ? ["instantiateTyped", "TypedFixture"] : ["instantiate", "ParamFixture"];
  const registration = currentRegistration(caller);
  if (prefix !== "") checkName(prefix, `The first argument of ${caller}, a prefix, is "" or else`);
  checkFixtureClass(fixture);
  if (!(fixture.prototype instanceof (isTyped ? TypedFixture : ParamFixture))) {
    throw new TypeError(`${caller} takes a class that extends ${base}, and ${fixture.name} does not.`);
  }
  const line = registration.lineOfCaller(callee);
  const instances = nameInstances(values, options, caller);
  registration.noteTemplate(fixture, line);
  registration.entries.push({ kind: isTyped ? "types" : "values", prefix, fixture, instances, line });
}
