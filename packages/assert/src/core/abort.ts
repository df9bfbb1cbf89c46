const BRAND = Symbol.for("ttest.abort");

/** Unwinds a test whose result is already recorded. The runner ignores it, and no assertion takes it for an exception. */
export class TestAbort extends Error {
  override name = "TestAbort";

  get [BRAND](): true {
    return true;
  }

  /** Unlike `instanceof`, safe on a revoked proxy, and true for another bundle's copy of the class. */
  static is(value: unknown): value is TestAbort {
    try {
      return (value as TestAbort | undefined)?.[BRAND] === true;
    } catch {
      return false;
    }
  }
}
