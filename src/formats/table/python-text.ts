// NetworkX writes an edge list as Python prints it: `(0, 1) (1, 1) {'length': 5, 'cost': 2}`.
import { quote } from "../../base/errors.js";
import { lineError, setField, type RawItem } from "../read/raw.js";

const FIRST_ROW = /^[ \t]*[^\s#%].*/m;
const BEFORE_DICTIONARY = /([\t;,| ]) *\{(?:'.*)?\}\s*$/;
const BETWEEN_TUPLES = /^\([^()]*\)([\t;,| ])\(/;

/** The delimiter of such a list. Trials would mistake the commas in its values for it. */
export function pythonDelimiter(text: string): string | undefined {
  const row = FIRST_ROW.exec(text)?.[0].slice(0, 2 ** 14) ?? "";
  return (BEFORE_DICTIONARY.exec(row) ?? BETWEEN_TUPLES.exec(row))?.[1];
}

/** Reads `{'length': np.float64(5.0), 'kind': 'fibre'}`. */
export function addDictionary(item: RawItem, dictionary: string): void {
  const entry =
    /\s*['"]([^'"]*)['"]:\s*(?:np\.\w+\()?(?:'([^']*)'|"([^"]*)"|([^,'"{}[\]()]+))\)?[,}]/y;
  entry.lastIndex = 1;
  while (dictionary.trim() !== "{}" && dictionary[entry.lastIndex - 1] !== "}") {
    const match = entry.exec(dictionary);
    if (!match) throw lineError(item.line, `${quote(dictionary)} is not a flat dictionary.`);
    setField(item, match[1], (match[2] ?? match[3] ?? match[4]).trim());
  }
}
