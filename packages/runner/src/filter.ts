/** The characters between two stars; undefined stands for `?`. */
type Segment = (string | undefined)[];
type Pattern = Segment[];

/**
 * Compiles `POSITIVE[-NEGATIVE]`, each a list of patterns joined by `:`, in which `*` is any text and `?` any
 * character. A backslash escapes a special character, and a name that equals the whole filter is selected too.
 */
export function compileFilter(filter: string): (fullName: string) => boolean {
  const { positive, negative } = parse(filter);
  return (fullName) => {
    if (fullName === filter) return true;
    const characters = [...fullName];
    const fits = (pattern: Pattern): boolean => matches(pattern, characters);
    return positive.some(fits) && !negative.some(fits);
  };
}

/** The filter that selects just the test with this full name. */
export function escapeFilter(fullName: string): string {
  return fullName.replace(/[\\*?:-]/g, "\\$&");
}

const EVERYTHING: Pattern = [[], []];

function parse(filter: string): { positive: Pattern[]; negative: Pattern[] } {
  const positive: Pattern[] = [];
  const negative: Pattern[] = [];
  let list = positive;
  let segment: Segment = [];
  let pattern: Pattern = [segment];
  for (const [token] of filter.matchAll(/\\[\\*?:-]|./gsu)) {
    if (token === ":" || (token === "-" && list === positive)) {
      list.push(pattern);
      if (token === "-") list = negative;
      segment = [];
      pattern = [segment];
    } else if (token === "*") {
      segment = [];
      pattern.push(segment);
    } else if (token === "?") segment.push(undefined);
    else segment.push(token.length === 2 && token[0] === "\\" ? token[1] : token);
  }
  list.push(pattern);
  return { positive: filter.startsWith("-") ? [EVERYTHING] : positive, negative };
}

/** The leftmost place is always the best for a middle segment, so nothing is ever tried twice. */
function matches(pattern: Pattern, text: readonly string[]): boolean {
  const first = pattern[0] as Segment;
  if (!standsAt(first, text, 0)) return false;
  if (pattern.length === 1) return text.length === first.length;
  const last = pattern.at(-1) as Segment;
  const end = text.length - last.length;
  let position = first.length;
  for (let index = 1; index < pattern.length - 1 && position <= end; index++) {
    const segment = pattern[index] as Segment;
    while (position <= end && !standsAt(segment, text, position)) position++;
    position += segment.length;
  }
  return position <= end && standsAt(last, text, end);
}

function standsAt(segment: Segment, text: readonly string[], start: number): boolean {
  if (start + segment.length > text.length) return false;
  return segment.every((character, offset) => character === undefined || character === text[start + offset]);
}
