// A whole XML document in memory, for the formats that are easier to read from a tree.
import { quote } from "../../base/errors.js";
import { checkLimit, lineError, MOST_VALUES } from "./raw.js";
import { scanXml, type Attributes } from "./xml.js";

export class XmlElement {
  readonly children: XmlElement[] = [];
  text = "";

  constructor(
    readonly tag: string,
    readonly attributes: Attributes,
    readonly line: number,
  ) {}

  /** The elements at the end of a path of tags, such as "nodes", "node". */
  all(tag: string, ...deeper: string[]): XmlElement[] {
    const found = this.children.filter((child) => child.tag === tag);
    if (deeper.length === 0) return found;
    return found.flatMap((child) => child.all(deeper[0], ...deeper.slice(1)));
  }

  /** The text of the first such element, unless it is absent or empty. */
  textOf(tag: string, ...deeper: string[]): string | undefined {
    return this.all(tag, ...deeper)[0]?.text.trim() || undefined;
  }

  /** The elements with this tag at any depth, in the order of the document. */
  descendants(tag: string, found: XmlElement[] = []): XmlElement[] {
    for (const child of this.children) {
      if (child.tag === tag) found.push(child);
      child.descendants(tag, found);
    }
    return found;
  }

  require(attribute: string): string {
    if (this.attributes[attribute]) return this.attributes[attribute];
    throw lineError(this.line, `The <${this.tag}> has no ${quote(attribute)}.`);
  }
}

// An element takes the memory of about this many values.
const ELEMENT_WEIGHT = 2;

/** `format` is the name for a refusal, if the document does not start with `rootTag`. */
export async function parseXml(text: string, rootTag: string, format: string): Promise<XmlElement> {
  const document = new XmlElement("", {}, 1);
  const open = [document];
  let count = 0;
  await scanXml(text, {
    start(tag, attributes, line) {
      if (open.length === 1 && tag !== rootTag) {
        throw lineError(line, `The document starts with <${tag}>, so it is not ${format}.`);
      }
      count += ELEMENT_WEIGHT;
      checkLimit(count, MOST_VALUES, "values", line);
      // The parser's own dictionary of attributes takes several times the memory of a copy.
      const element = new XmlElement(tag, { ...attributes }, line);
      open[open.length - 1].children.push(element);
      open.push(element);
    },
    text(piece) {
      open[open.length - 1].text += piece;
    },
    end: () => void open.pop(),
  });
  return document.children[0];
}
