import type { Listener } from "@ttest/events";
import { checkEnvironment, checkListener } from "../extension-checks.ts";
import { currentRegistration } from "./registration.ts";

/** Set-up and tear-down around a file's tests (`addEnvironment`) or the whole run (the configuration). */
export interface Environment {
  setUp?(): unknown;
  tearDown?(): unknown;
  /** Milliseconds for each of the two, in place of `--timeout`; 0 for none. */
  readonly timeout?: number;
}

/**
 * Sets `environment` up before this file's tests and tears it down after them, last in, first out.
 *
 * @example
 * addEnvironment({ setUp: () => server.listen(), tearDown: () => server.close() });
 */
export function addEnvironment<E extends Environment>(environment: E): E {
  const registration = currentRegistration("addEnvironment");
  checkEnvironment(environment);
  registration.environments.push(environment);
  return environment;
}

/**
 * Sends this file's events to `listener` as they happen, in the tests' own process. It may raise failures.
 *
 * @example
 * addListener({ onTestEnd: () => expect.eq(pool.borrowed, 0, "a connection leaked") });
 */
export function addListener<L extends Listener>(listener: L): L {
  const registration = currentRegistration("addListener");
  checkListener(listener);
  registration.listeners.push(listener);
  return listener;
}
