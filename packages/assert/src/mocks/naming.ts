import { captureCallSite, framesOf } from "../core/call-site.ts";
import { sourceAt } from "../core/source-file.ts";
import { asOwnWork } from "./own-work.ts";

/** What the source calls a mock, as far as it can be read: `const turtle = mock<Turtle>()`. */
export interface WrittenName {
  readonly variable?: string;
  readonly type?: string;
}

const NEARBY = 200;
const DECLARED = /\b(?:const|let|var)\s+([\w$]+)\s*(?::[^=;]+)?=\s*$/;
const TYPED_FIELD = /(?:^|[;{])\s*(?:\w+\s+)*#?([\w$]+)\s*:[^=;,{]+=\s*$/;
const ASSIGNED = /([A-Za-z_$][\w$]*)\s*(?:\?\?=|[=:])\s*$/;
const TYPE_ARGUMENT = /^[\w$]*<([\w$.]+)[<>]/;

/** Notes where a mock is being made. The source is read when a message first needs the name. */
export function writtenName(): () => WrittenName {
  const site = captureCallSite();
  let name: WrittenName | undefined;
  const read = (): WrittenName => {
    const [frame] = framesOf(site);
    const source = frame?.callsTtest ? sourceAt(frame) : undefined;
    if (!source) return {};
    const before = source.text.slice(Math.max(0, source.offset - NEARBY), source.offset);
    const line = before.slice(before.lastIndexOf("\n") + 1);
    return {
      variable: (DECLARED.exec(before) ?? TYPED_FIELD.exec(line) ?? ASSIGNED.exec(before))?.[1],
      type: TYPE_ARGUMENT.exec(source.text.slice(source.offset, source.offset + NEARBY))?.[1],
    };
  };
  return () => {
    name ??= asOwnWork(read);
    return name;
  };
}

/** Such as `turtle.goTo` or `queue[Symbol.iterator]`. */
export function memberName(owner: string, key: PropertyKey): string {
  if (typeof key === "symbol") return `${owner}[${key.description}]`;
  return /^[A-Za-z_$][\w$]*$/.test(String(key)) ? `${owner}.${key}` : `${owner}[${JSON.stringify(key)}]`;
}
