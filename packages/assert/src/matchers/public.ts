export { _ } from "./anything.ts";
export { allOf, anyOf, conditional, not } from "./composite.ts";
export { defineMatcher, type MatcherDefinition, truly } from "./custom.ts";
export { whenBase64Unescaped, whenJsonParsed } from "./decoded.ts";
export { distanceFrom } from "./distance.ts";
export { field, hasFields } from "./fields.ts";
export { eq, ne, same } from "./identity.ts";
export { instanceOf, ofType } from "./kinds.ts";
export type { Expected, Explain, Matcher } from "./matcher.ts";
export {
  doubleEq,
  floatEq,
  isNan,
  nanSensitiveDoubleEq,
  nanSensitiveFloatEq,
  nanSensitiveNear,
  near,
} from "./numbers.ts";
export { containsSubsequence, elementsAre, elementsAreArray, pointwise } from "./ordered.ts";
export { ge, gt, le, lt } from "./ordering.ts";
export { type ContainsMatcher, contains, each } from "./quantifiers.ts";
export { resultOf } from "./result-of.ts";
export { isEmpty, sizeIs } from "./size.ts";
export { whenSorted, whenSortedBy } from "./sorted.ts";
export { containsRegex, endsWith, hasSubstr, matchesRegex, startsWith, strCaseEq, strCaseNe } from "./strings.ts";
export { throwsError, throwsMessage } from "./throwing.ts";
export { isFalse, isNull, isTrue, notNull, optional } from "./truth.ts";
export { args, key, pair } from "./tuples.ts";
export {
  isSubsetOf,
  isSupersetOf,
  unorderedElementsAre,
  unorderedElementsAreArray,
  unorderedPointwise,
} from "./unordered.ts";
export { describeMatcher, explainMatch, matches } from "./using.ts";
