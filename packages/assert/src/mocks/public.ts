export { doAll, doDefault, ignoreResult, withArgs, withoutArgs } from "./actions/composite.ts";
export { assign, assignArg, invokeArgument, saveArg, setArrayArgument } from "./actions/effects.ts";
export { type ErrnoDetails, throwsErrno } from "./actions/errno.ts";
export { rejects, resolves, returns, returnsArg, returnsNew, returnsRoundRobin, throws } from "./actions/results.ts";
export { type Captor, capture } from "./capture.ts";
export {
  anyNumber,
  atLeast,
  atMost,
  between,
  type Cardinality,
  type CardinalityDefinition,
  defineCardinality,
  exactly,
} from "./cardinalities.ts";
export { allowLeak, callsOf, setDefaultValue, verifyAndClear, verifyAndClearExpectations } from "./control.ts";
export { ignoringCalls } from "./ignoring-calls.ts";
export { mock, niceMock, strictMock } from "./mock.ts";
export { mockFunction, niceMockFunction, strictMockFunction } from "./mock-function.ts";
export type { AnyExpectation, Expectation } from "./rules/expectation.ts";
export type { DefaultCall, ForbiddenCall } from "./rules/other-clauses.ts";
export { inSequence, Sequence } from "./rules/sequence.ts";
export { expectCall, forbidCall, onCall } from "./rules/setters.ts";
export { importWith } from "./seams/import-with.ts";
export { restoreSpy, spy } from "./seams/spy.ts";
export { spyGetter, spySetter } from "./seams/spy-accessor.ts";
export type { Action } from "./types.ts";
