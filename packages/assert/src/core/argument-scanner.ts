// Finds where arguments begin and end, which takes far less than parsing. The one parser at hand that knows
// TypeScript takes longer to load than most runs last.

const TRIVIA = /(?:\s+|\/\/.*|\/\*[\s\S]*?\*\/)*/y;
const WORD = /[\p{ID_Continue}$#]+/uy;
const STRING = /"(?:[^"\\\n]|\\\r\n|\\[\s\S])*"|'(?:[^'\\\n]|\\\r\n|\\[\s\S])*'/y;
const REGEX = /\/(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])+\/[a-z]*/y;
const TEMPLATE_TEXT = /(?:[^`\\$]|\\[\s\S]|\$(?!\{))*/y;
const JSX_TAG_END = /\/>|<\/[\w.:-]*\s*>/y;
const WORD_BEFORE_VALUE = /^(?:return|typeof|void|delete|await|yield|case|throw|else|in|of|instanceof)$/;
const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };

/** The texts of the arguments of the call whose callee, or opening parenthesis, is at `offset`. */
export function scanArguments(source: string, offset: number): string[] | undefined {
  try {
    const scanner = new Scanner(source, offset);
    if (!scanner.passCallee()) return undefined;
    const texts = scanner.listUntil(")");
    const spread = texts.findIndex((text) => text.startsWith("..."));
    return (spread < 0 ? texts : texts.slice(0, spread)).map(withoutIndentation);
  } catch {
    // Source that cannot be followed only costs the failure its "Value of" line.
    return undefined;
  }
}

function withoutIndentation(text: string): string {
  const [first, ...rest] = text.split(/\r\n?|\n/);
  const indents = rest.filter((line) => line.trim() !== "").map((line) => line.length - line.trimStart().length);
  const shared = indents.reduce((least, indent) => Math.min(least, indent), Infinity);
  return [first, ...rest.map((line) => line.slice(shared))].join("\n");
}

class Scanner {
  readonly #source: string;
  #at: number;

  constructor(source: string, offset: number) {
    this.#source = source;
    this.#at = offset;
  }

  /** Moves past the opening parenthesis. False when the arguments there are not the callee's own. */
  passCallee(): boolean {
    let name: string | undefined;
    for (;;) {
      this.#take(TRIVIA);
      const word = this.#take(WORD);
      name = word ?? name;
      if (word !== undefined || this.#passTypeArguments()) continue;
      const char = this.#next();
      if (char === "(") return name !== "call" && name !== "apply";
      if (char === "[") this.listUntil("]");
      else if (!".?!)]".includes(char)) return false;
    }
  }

  /** Moves past `closer`, and returns the texts that commas separate on the way. */
  listUntil(closer: string): string[] {
    const items: string[] = [];
    let start: number | undefined;
    let end = 0;
    let afterValue = false;
    for (;;) {
      this.#take(TRIVIA);
      const char = this.#source[this.#at];
      if (char === closer || char === ",") {
        if (start !== undefined) items.push(this.#source.slice(start, end));
        this.#at++;
        if (char === closer) return items;
        start = undefined;
        afterValue = false;
      } else {
        start ??= this.#at;
        afterValue = this.#passToken(afterValue);
        end = this.#at;
      }
    }
  }

  /** Returns whether the token ends a value, after which a slash divides. */
  #passToken(afterValue: boolean): boolean {
    const isMember = this.#source[this.#at - 1] === ".";
    const word = this.#take(WORD);
    if (word !== undefined) return isMember || !WORD_BEFORE_VALUE.test(word);
    if (this.#take(STRING) || this.#take(JSX_TAG_END) || (!afterValue && this.#take(REGEX))) return true;
    if (this.#passTypeArguments()) return true;
    const char = this.#next();
    const closer = CLOSERS[char];
    if (closer !== undefined) this.listUntil(closer);
    else if (char === "`") this.#passTemplate();
    else if (")]}\"'".includes(char)) throw new SyntaxError(`Unexpected ${char}`);
    else return afterValue && (char === "!" || this.#passRepeated(char));
    return true;
  }

  /** The second half of a postfix `++` or `--`. */
  #passRepeated(char: string): boolean {
    const isRepeated = "+-".includes(char) && this.#source[this.#at] === char;
    if (isRepeated) this.#at++;
    return isRepeated;
  }

  #passTemplate(): void {
    for (this.#take(TEMPLATE_TEXT); this.#next() !== "`"; this.#take(TEMPLATE_TEXT)) {
      this.#at++;
      this.listUntil("}");
    }
  }

  /** Moves past `<A, B>`, but not past the comparisons in `a < b, c > d`. */
  #passTypeArguments(): boolean {
    const start = this.#at;
    if (this.#source[start] !== "<") return false;
    let depth = 0;
    do {
      this.#take(TRIVIA);
      if (this.#take(WORD) || this.#take(STRING) || this.#take(/=>/y)) continue;
      const char = this.#next();
      const closer = CLOSERS[char];
      if (closer !== undefined) this.listUntil(closer);
      else if (char === "<") depth++;
      else if (char === ">") depth--;
      else if (!",.|&?:-".includes(char)) break;
    } while (depth > 0);
    const end = this.#at;
    const isType = depth === 0 && this.#take(/\(|\[|`|\s*(?:[,)\]}|&]|=>|as\b|satisfies\b)/y) !== undefined;
    this.#at = isType ? end : start;
    return isType;
  }

  #take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.#at;
    const text = pattern.exec(this.#source)?.[0];
    this.#at += text?.length ?? 0;
    return text;
  }

  #next(): string {
    const char = this.#source[this.#at++];
    if (char === undefined) throw new SyntaxError("Unexpected end");
    return char;
  }
}
