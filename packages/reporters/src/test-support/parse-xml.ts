import { SaxesParser } from "saxes";

export interface XmlElement {
  readonly tag: string;
  readonly attributes: Record<string, string>;
  readonly children: XmlElement[];
  text: string;
}

/** Throws on anything that is not well-formed, namespaces included. */
export function parseXml(xml: string): XmlElement {
  const open: XmlElement[] = [{ tag: "", attributes: {}, children: [], text: "" }];
  const current = () => open.at(-1) as XmlElement;
  const parser = new SaxesParser({ xmlns: true });
  parser.on("opentag", ({ name, attributes }) => {
    const values = Object.fromEntries(Object.values(attributes).map(({ name, value }) => [name, value]));
    const element = { tag: name, attributes: values, children: [], text: "" };
    current().children.push(element);
    open.push(element);
  });
  parser.on("closetag", () => open.pop());
  for (const event of ["text", "cdata"] as const) {
    parser.on(event, (text) => {
      current().text += text;
    });
  }
  parser.write(xml).close();
  return current().children[0] as XmlElement;
}

export function descendants(element: XmlElement, tag: string): XmlElement[] {
  return element.children.flatMap((child) => (child.tag === tag ? [child] : descendants(child, tag)));
}
