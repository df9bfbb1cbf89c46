import { mockNameOf } from "../core/mock-names.ts";
import { isObject } from "../core/values.ts";
import { Matcher } from "../matchers/matcher.ts";
import { customText, inspectedText } from "./custom.ts";
import { type Member, primitiveText, shapeOf } from "./shapes.ts";
import { clipText } from "./text.ts";

/** A value, ready to be laid out on one line or many. */
export interface Tree {
  readonly value: unknown;
  /** Like `name: `, or empty. */
  readonly label: string;
  readonly title: string;
  readonly body?: { readonly brackets: string; readonly isOrdered: boolean; readonly children: readonly Tree[] };
}

export interface Limits {
  readonly depth: number;
  readonly members: number;
  readonly stringLength: number;
  /** Roughly how many characters in all. */
  readonly total: number;
}

export class TreeBuilder {
  /** Whether a limit made it leave something out. */
  isPartial = false;
  readonly #limits: Limits;
  readonly #ancestors: object[] = [];
  #spent = 0;

  constructor(limits: Limits) {
    this.#limits = limits;
  }

  /** Never throws. `start` is how many members of `value` to pass over. */
  build(value: unknown, label = "", start = 0): Tree {
    try {
      const text = this.#textOf(value);
      return text === undefined ? this.#branch(value as object, label, start) : this.#leaf(value, label, text);
    } catch (thrown) {
      return this.#leaf(value, label, isRevoked(value) ? "<revoked proxy>" : `<unprintable: ${summary(thrown)}>`);
    }
  }

  #textOf(value: unknown): string | undefined {
    const mockName = mockNameOf(value);
    if (mockName !== undefined) return mockName;
    if (typeof value === "function") return functionText(value);
    const { stringLength, total } = this.#limits;
    if (typeof value === "string" && value.length > stringLength) this.isPartial = true;
    if (!isObject(value)) return primitiveText(value, stringLength);
    if (this.#ancestors.includes(value)) return "<circular>";
    const text = Matcher.is(value) ? value.describe() : (customText(value) ?? inspectedText(value));
    return text === undefined ? undefined : clipText(text, total);
  }

  #branch(value: object, label: string, start: number): Tree {
    const shape = shapeOf(value);
    const head = this.#leaf(value, label, shape.title);
    if (shape.size === 0 && shape.brackets === "") return head;
    const children = start > 0 ? [this.#gap(`… ${start} more`)] : [];
    const isTooDeep = this.#ancestors.length >= this.#limits.depth;
    let shown = 0;
    this.#ancestors.push(value);
    try {
      for (const member of shape.members(start)) {
        if (isTooDeep || shown >= this.#limits.members || this.#spent >= this.#limits.total) break;
        children.push(this.#member(member));
        shown++;
      }
    } finally {
      this.#ancestors.pop();
    }
    const left = shape.size - start - shown;
    if (left > 0) children.push(this.#gap(shown === 0 ? "…" : `… ${left} more`));
    return { ...head, body: { brackets: shape.brackets || "{}", isOrdered: shape.isOrdered, children } };
  }

  #member({ label = "", key, read }: Member): Tree {
    const prefix = key ? `${oneLine(this.build(key.value))} => ` : label;
    if (read === undefined) return this.#leaf(NO_VALUE, prefix, "<empty>");
    try {
      return this.build(read(), prefix);
    } catch (thrown) {
      return this.#leaf(NO_VALUE, prefix, `<getter threw ${summary(thrown)}>`);
    }
  }

  #gap(text: string): Tree {
    this.isPartial = true;
    return this.#leaf(NO_VALUE, "", text);
  }

  #leaf(value: unknown, label: string, title: string): Tree {
    this.#spent += label.length + title.length + 3;
    return { value, label, title };
  }
}

/** The value of a leaf that stands for none. */
export const NO_VALUE = Symbol("no value");

export function oneLine({ label, title, body }: Tree): string {
  if (body === undefined) return label + title;
  const inner = body.children.map(oneLine).join(", ");
  const padding = body.brackets === "{}" && inner !== "" ? " " : "";
  return `${label}${title && `${title} `}${body.brackets[0]}${padding}${inner}${padding}${body.brackets[1]}`;
}

// biome-ignore lint/complexity/noBannedTypes: this is what `typeof` narrows to
function functionText(value: Function): string {
  const noun = /^class\b/.test(Function.prototype.toString.call(value)) ? "class" : "function";
  return typeof value.name === "string" && value.name !== "" ? `[${noun} ${clipText(value.name, 200)}]` : `[${noun}]`;
}

function isRevoked(value: unknown): boolean {
  try {
    Array.isArray(value);
    return false;
  } catch {
    return true;
  }
}

function summary(thrown: unknown): string {
  try {
    return clipText(String(thrown), 200);
  } catch {
    return "an unprintable value";
  }
}
