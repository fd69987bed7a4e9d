import { InputError } from "../../base/errors.js";
import type { NetworkFormat } from "../options.js";

const BY_EXTENSION: Readonly<Record<string, NetworkFormat>> = {
  graphml: "graphml",
  xml: "graphml",
  gml: "gml",
  json: "json",
  csv: "csv",
  tsv: "tsv",
};

// Formats that would pass for a list of edges, and give nonsense.
const OTHER_FORMATS: readonly (readonly [RegExp, string])[] = [
  [/^[ \t]*(?:strict[ \t]+)?(?:di)?graph\b[^,;\n{]{0,100}\s{0,9}\{/im, "Graphviz DOT"],
  [/^\*(?:vertices|network)\b/im, "Pajek"],
  [/^%%MatrixMarket/i, "Matrix Market"],
  [/^\?SNDlib/i, "SNDlib native"],
  [/^nodedef>/i, "GDF"],
  [/^version https:\/\/git-lfs/, "Git LFS pointer"],
];

const INSPECTED_LENGTH = 16_384;

export function formatOfExtension(fileName: string): NetworkFormat | undefined {
  const extension = /\.(\w+)$/.exec(fileName)?.[1].toLowerCase() ?? "";
  return Object.hasOwn(BY_EXTENSION, extension) ? BY_EXTENSION[extension] : undefined;
}

/**
 * Content that is unmistakable wins over the extension. "json" stands for both of its layouts, and
 * "csv" for any table.
 */
export function detectFormat(text: string, fileName: string): NetworkFormat {
  const start = text.trimStart().slice(0, INSPECTED_LENGTH);
  if (/^<(?:\?xml|!|graphml|gexf|html)/i.test(start)) return "graphml";
  if (/^\{\s*["}/]|^\[\s*[[{]/.test(start)) return "json";
  if (/^[ \t]*graph\s{0,99}\[/im.test(start)) return "gml";
  const named = formatOfExtension(fileName);
  if (named !== undefined && named !== "csv" && named !== "tsv") return named;
  const other = OTHER_FORMATS.find(([pattern]) => pattern.test(start));
  if (other === undefined) return "csv";
  throw new InputError(
    `This is a ${other[1]} file, which is not read. Use GraphML, GML, node-link JSON or CSV.`,
  );
}
