/** Unwinds a test whose result is already recorded. The runner ignores it, and no assertion takes it for an exception. */
export class TestAbort extends Error {
  readonly #isAbort = true;
  override name = "TestAbort";

  /** Unlike `instanceof`, safe on a revoked proxy. */
  static is(value: unknown): value is TestAbort {
    return typeof value === "object" && value !== null && #isAbort in value;
  }
}
