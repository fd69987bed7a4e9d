import { refusal } from "../../base/checks.js";
import { InputError, quote } from "../../base/errors.js";
import { checkBytes, lineError } from "./raw.js";

export interface DecodedText {
  /** The text is in composed Unicode, with "\n" between lines and no byte-order mark. */
  readonly text: string;
  readonly encoding: string | null;
  readonly warnings: readonly string[];
}

const BYTE_ORDER_MARKS: Readonly<Record<string, string>> = {
  "\xef\xbb\xbf": "utf-8",
  "\xff\xfe": "utf-16le",
  "\xfe\xff": "utf-16be",
};

const NOT_READ: readonly (readonly [string, string])[] = [
  [
    "\xd0\xcf\x11\xe0",
    "an old Excel workbook (.xls), or has a password. Save it as .xlsx without one",
  ],
  ["\0\0\x27\x0a", "a shapefile. Save it as GeoJSON"],
  ["SQLite format 3", "an SQLite database or a GeoPackage. Export it as CSV or GeoJSON"],
  ["%PDF-", "a PDF document. Copy its table into a workbook"],
  ["\x89PNG", "a PNG picture, not a network"],
  ["\xff\xd8\xff", "a JPEG picture, not a network"],
  ["PAR1\x15", "a Parquet table. Save it as CSV"],
  ["\x93NUMPY", "a NumPy array. Save it with numpy.savetxt"],
  ["MATLAB 5.0 MAT", "a MATLAB file. Save the matrix as CSV"],
  ["\x89HDF", "in HDF5. Save the network as GraphML or CSV"],
  ...["\x02", "\x03", "\x04", "\x05"].map(
    (protocol) => [`\x80${protocol}`, "a Python pickle. Save the graph as GraphML"] as const,
  ),
  ["BZh91AY", "compressed with bzip2. Unpack it first"],
  ["\xfd7zXZ", "compressed with xz. Unpack it first"],
  ["\x1f\x8b", "compressed with gzip. Unpack it first"],
  ["\xff\xfe\0\0", "in UTF-32. Save it as UTF-8"],
  ["\0\0\xfe\xff", "in UTF-32. Save it as UTF-8"],
];

function lineAt(text: string, pattern: RegExp): number {
  let line = 1;
  for (let at = text.search(pattern) - 1; at >= 0; at--) if (text[at] === "\n") line++;
  return line;
}

function canonical(encoding: string): string {
  try {
    return new TextDecoder(encoding).encoding;
  } catch {
    throw refusal(encoding, "The encoding", 'a known one, such as "utf-8" or "windows-1250"');
  }
}

/** The text of the bytes, or undefined if they are not valid in that encoding. */
function strictly(bytes: Uint8Array, encoding: string): string | undefined {
  const decoder = new TextDecoder(encoding, { fatal: true });
  try {
    // Unless it streams, Node 20 decodes Windows-1252 as Latin-1, and loses "€" and "–".
    return decoder.decode(bytes, { stream: encoding !== "utf-8" }) + decoder.decode();
  } catch {
    return undefined;
  }
}

/** The encoding that the file's first bytes show beyond doubt. */
function markedEncoding(start: string): string | undefined {
  const mark = Object.keys(BYTE_ORDER_MARKS).find((bytes) => start.startsWith(bytes));
  if (mark) return BYTE_ORDER_MARKS[mark];
  if (/^(?:[^\0]\0){2}/.test(start)) return "utf-16le";
  return /^(?:\0[^\0]){2}/.test(start) ? "utf-16be" : undefined;
}

/** A declaration of UTF-16 that can be read as single bytes is left over from a conversion. */
function declaredEncoding(start: string): string | undefined {
  const declared = /^\s*<\?xml[^>]*encoding\s*=\s*["']([^"']+)/.exec(start)?.[1];
  return declared === undefined || /^utf-?16/i.test(declared) ? undefined : canonical(declared);
}

function decodeBytes(bytes: Uint8Array, option: string | undefined): DecodedText {
  const start = String.fromCharCode(...bytes.subarray(0, 200));
  const other = NOT_READ.find(([signature]) => start.startsWith(signature));
  if (other) throw new InputError(`The file is ${other[1]}.`);
  const asked = option === undefined ? undefined : canonical(option);
  const marked = markedEncoding(start);
  const encoding = marked ?? asked ?? declaredEncoding(start) ?? "utf-8";
  const text = strictly(bytes, encoding);
  if (text !== undefined) {
    const overruled = asked !== undefined && asked !== encoding;
    const warning = `The encoding ${quote(option)} has no effect: the file is marked as ${encoding}.`;
    return { text, encoding, warnings: overruled ? [warning] : [] };
  }
  const lossy = new TextDecoder(encoding).decode(bytes);
  const line = lineAt(lossy, /\ufffd/);
  const legacy = marked || asked ? undefined : strictly(bytes, "windows-1252");
  if (legacy !== undefined && /[\x80-\ufffc]/.test(lossy)) {
    throw lineError(
      line,
      `This line is not ${encoding}, although other text in the file is. Mend it, or give the ` +
        'option "encoding" (--encoding).',
    );
  }
  if (legacy === undefined) {
    throw lineError(line, `The text is not valid ${encoding}. Is the file damaged or cut off?`);
  }
  const warning =
    `Line ${line} is not ${encoding}, so the file was read as Windows-1252. ` +
    'If names look wrong, give the option "encoding" (--encoding).';
  return { text: legacy, encoding: "windows-1252", warnings: [warning] };
}

/** Whether the content is a ZIP archive, as a workbook is. */
export function isArchive(content: string | Uint8Array): content is Uint8Array {
  return (
    typeof content !== "string" && String.fromCharCode(...content.subarray(0, 4)) === "PK\x03\x04"
  );
}

/** The one place where a file's bytes become text. */
export function decodeText(content: string | Uint8Array, option?: string): DecodedText {
  checkBytes(content.length);
  const unused = option === undefined ? [] : ["The encoding has no effect: the content is text."];
  const decoded =
    typeof content === "string"
      ? { text: content, encoding: null, warnings: unused }
      : decodeBytes(content, option);
  const text = decoded.text
    .replace(/^\ufeff+/, "")
    .replace(/\r\r?\n|\r/g, "\n")
    .normalize("NFC");
  if (text.includes("\0")) {
    throw lineError(lineAt(text, /\0/), "There is a zero byte, so this is not a text file.");
  }
  if (!/\S/.test(text)) throw new InputError("The file is empty.");
  return { ...decoded, text };
}
