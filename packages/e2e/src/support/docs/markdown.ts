export interface Fence {
  line: number;
  language: string;
  /** The words after the language, such as `file=src/cart.ts` and `fails`. */
  attributes: string[];
  code: string;
  /** The `text` fence that follows with nothing but blank lines between. */
  output?: string;
}

const FENCE = /^( *)(`{3,}|~{3,})(.*)\n([\s\S]*?)^ *\2 *$/gm;

export function fencesOf(markdown: string): Fence[] {
  const fences: Fence[] = [];
  let previousEnd = 0;
  for (const { 0: whole, 1: indent = "", 3: info = "", 4: body = "", index } of markdown.matchAll(FENCE)) {
    const [language = "", ...attributes] = info.trim().split(/\s+/);
    const code = body.replace(new RegExp(`^ {0,${indent.length}}`, "gm"), "");
    const previous = fences.at(-1);
    const isAdjacent = markdown.slice(previousEnd, index).trim() === "";
    if (language === "text" && attributes.length === 0 && isAdjacent && previous && previous.output === undefined) {
      previous.output = code;
    } else {
      fences.push({ line: markdown.slice(0, index).split("\n").length, language, attributes, code });
    }
    previousEnd = index + whole.length;
  }
  if (/```|~~~/.test(proseOf(markdown))) throw new Error("A fence is not closed, or stands where it cannot be run.");
  return fences;
}

function proseOf(markdown: string): string {
  return markdown.replace(FENCE, "");
}

export function linksOf(markdown: string): string[] {
  const prose = proseOf(markdown).replace(/`[^`\n]*`/g, "");
  const links = prose.matchAll(/\]\(([^)\s]+)|^\[[^\]]+\]: *(\S+)|\b(?:src|href)="([^"]+)"/gm);
  return Array.from(links, ([, inline, reference, html]) => inline ?? reference ?? html ?? "");
}

/** The anchors that GitHub gives the headings. */
export function anchorsOf(markdown: string): string[] {
  return Array.from(proseOf(markdown).matchAll(/^#+ (.*)/gm), ([, heading = ""]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, "")
      .replaceAll(" ", "-"),
  );
}
