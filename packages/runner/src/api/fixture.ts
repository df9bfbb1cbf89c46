/**
 * The base of a suite's shared set-up. Every test gets a new instance.
 *
 * @example
 * class QueueTest extends Fixture {
 *   queue = new Queue<number>();
 *   override setUp() { this.queue.push(1); }
 * }
 * test(QueueTest, "HoldsOne", ({ queue }) => expect.eq(queue.size, 1));
 */
export class Fixture {
  /** The suite's name, in place of the class's. A subclass does not inherit it. */
  declare static suiteName?: string;
  /** Milliseconds for `setUpSuite` and for `tearDownSuite`, in place of `--timeout`; 0 for none. */
  declare static suiteTimeout?: number;

  /** Runs before the suite's first test. If it fails or skips, the tests are skipped. */
  static setUpSuite(): unknown {
    return undefined;
  }

  /** Runs after the suite's last test, even when `setUpSuite` failed. */
  static tearDownSuite(): unknown {
    return undefined;
  }

  /** Runs before the body, which a fatal failure or a skip here keeps from running. */
  setUp(): unknown {
    return undefined;
  }

  /** Runs after the body, even when it or `setUp` failed. */
  tearDown(): unknown {
    return undefined;
  }
}

let argumentUnderConstruction: unknown;

/**
 * The fixture of a suite that runs once for each value given to `instantiate`.
 *
 * @example
 * class PrimeTest extends ParamFixture<number> {}
 * test(PrimeTest, "IsPrime", ({ param }) => expect.true(isPrime(param)));
 * instantiate("Small", PrimeTest, [2, 3, 5]);
 */
export class ParamFixture<Param> extends Fixture {
  /** Set before a subclass's field initializers run. */
  readonly param: Param = argumentUnderConstruction as Param;
}

/**
 * The fixture of a suite that runs once for each class, or other value, given to `instantiateTyped`.
 *
 * @example
 * class StackTest extends TypedFixture<new () => Stack> { stack = new this.type(); }
 * test(StackTest, "StartsEmpty", ({ stack }) => expect.eq(stack.size, 0));
 * instantiateTyped("Impl", StackTest, [ArrayStack, ListStack]);
 */
export class TypedFixture<Type> extends Fixture {
  /** Set before a subclass's field initializers run. */
  readonly type: Type = argumentUnderConstruction as Type;
}

export type FixtureClass = typeof Fixture;

/** Makes an instance whose `param` or `type` is `argument`. */
export function construct(fixture: FixtureClass, argument: unknown): Fixture {
  argumentUnderConstruction = argument;
  try {
    return new fixture();
  } finally {
    argumentUnderConstruction = undefined;
  }
}
