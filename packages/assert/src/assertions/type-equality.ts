type IsIdentical<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/**
 * Compiles only when `A` and `B` are the same type. It does nothing at run time, so it counts under `--typecheck`.
 * @example assertTypeEq<ReturnType<typeof parse>, Config>();
 */
export function assertTypeEq<A, B>(..._: IsIdentical<A, B> extends true ? [] : [theTypesDiffer: never]): void {}
