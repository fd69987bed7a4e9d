// The one place where XML is parsed.
import { DECIMAL } from "../../numeric/parse.js";
import { checkLimit, lineError, MOST_LEVELS, Numeral, type Value } from "./raw.js";

export type Attributes = Readonly<Record<string, string>>;

export interface XmlListener {
  /** The tag has lost the prefix of its namespace. */
  start(tag: string, attributes: Attributes, line: number): void;
  text(text: string): void;
  end(tag: string): void;
}

/** Text as a value of the type that its file declares, or undefined if it is empty. */
export function typedValue(text: string, type: string): Value | undefined {
  const trimmed = text.trim();
  if (trimmed === "") return undefined;
  if (type === "boolean" && /^(?:true|false|0|1)$/i.test(trimmed)) return /^[t1]/i.test(trimmed);
  return type !== "string" && DECIMAL.test(trimmed) ? new Numeral(trimmed) : trimmed;
}

function localName(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}

/** Node imports CommonJS four times as slowly as it requires it, which a short command feels. */
async function loadSaxes(): Promise<typeof import("saxes")> {
  const modules = globalThis.process?.getBuiltinModule?.("node:module");
  return modules ? modules.createRequire(import.meta.url)("saxes") : import("saxes");
}

/** saxes knows only XML's five entities, so a document can neither fetch nor expand anything. */
export async function scanXml(text: string, listener: XmlListener): Promise<void> {
  const { SaxesParser } = await loadSaxes();
  const parser = new SaxesParser();
  const document = text.trimStart();
  const skipped = text.slice(0, text.length - document.length).split("\n").length - 1;
  let depth = 0;
  let ended = false;
  parser.on("opentag", ({ name, attributes }) => {
    checkLimit(depth, MOST_LEVELS, "levels of nesting", parser.line + skipped);
    depth++;
    listener.start(localName(name), attributes, parser.line + skipped);
  });
  parser.on("text", (piece) => listener.text(piece));
  parser.on("cdata", (piece) => listener.text(piece));
  parser.on("closetag", ({ name }) => {
    depth--;
    listener.end(localName(name));
  });
  parser.on("error", ({ message }) => {
    const cause = message.replace(/^\d+:\d+: |\.$/g, "").slice(0, 200);
    let hint = "";
    if (ended) hint = ' Is the file cut off, or is there a bare "&"?';
    else if (/entity/.test(cause)) {
      hint = ' Write "&" as "&amp;". Entities beyond XML\'s own five are not read.';
    }
    throw lineError(parser.line + skipped, `The XML is not well formed: ${cause}.${hint}`);
  });
  parser.write(document);
  ended = true;
  parser.close();
}
