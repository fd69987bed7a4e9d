import { InputError } from "../../base/errors.js";
import { recognise } from "../../network/attributes/names.js";
import type { NetworkFormat } from "../options.js";

const BY_EXTENSION: Readonly<Record<string, NetworkFormat>> = {
  graphml: "graphml",
  xml: "graphml",
  gml: "gml",
  gexf: "gexf",
  kml: "kml",
  json: "json",
  geojson: "geojson",
  csv: "csv",
  tsv: "tsv",
  dimacs: "dimacs",
  adjlist: "neighbours",
};

const BY_ROOT: ReadonlyMap<string, NetworkFormat> = new Map([
  ["graphml", "graphml"],
  ["gexf", "gexf"],
  ["kml", "kml"],
  ["network", "sndlib"],
]);

const OTHER_ROOTS: ReadonlyMap<string, string> = new Map([
  ["html", "an HTML page"],
  ["svg", "an SVG picture"],
  ["osm", "an OpenStreetMap file"],
  ["gpx", "a GPX file"],
  ["graph", "an XGMML file"],
  ["gxl", "a GXL file"],
  ["mxfile", "a draw.io drawing"],
  ["workbook", "an Excel 2003 XML workbook"],
  ["featurecollection", "a Geography Markup Language file"],
]);

// Formats that would pass for a list of edges, and give nonsense: name, content and extensions.
const OTHER_FORMATS: readonly (readonly [string, RegExp | null, string?])[] = [
  ["a Graphviz DOT", /^[ \t]*(?:strict[ \t]+)?(?:di)?graph\b[^,;\n{]{0,100}\s{0,9}\{/im, "gv"],
  ["a Pajek", /^\*(?:vertices|network)\b/im],
  ["a Matrix Market", /^%%MatrixMarket/i],
  ["a GDF", /^nodedef>/i],
  ["a Git LFS pointer", /^version https:\/\/git-lfs/],
  ["an OMNeT++ NED", /^[ \t]*(?:network|module|simple) \w+(?: extends [\w.]+)?\s{0,9}\{/m, "ned"],
  ["a YAML", /^%YAML|^[a-z_][\w-]*:[ \t]*\n(?:[ \t]*- |[ \t]+[\w-]+:\s)|^- \w+: /im, "yaml yml"],
  ["a TSPLIB", /^(?:NODE_COORD|EDGE_WEIGHT)_SECTION/m, "tsp"],
  ["a SteinLib STP", /^33D32945 STP/i],
  ["a LEDA", /^LEDA\.GRAPH/m],
  ["a UCINET DL", /^dl[ ,]+n ?=/i],
  ["a Tulip", /^\(tlp /],
  ["a BRITE", /^Topology: \( \d+ Nodes/],
  ["a Rocketfuel map", /^\d+ @\S+ .{0,99}-> /],
  ["an ns-2", /^set \w+ \[new Simulator\]/m, "tcl"],
  ["a Trivial Graph Format", null, "tgf"],
  ["a graph6", /^>>(?:graph|sparse)6<</, "g6 s6"],
  ["a TOML or INI", /^\[\[?[a-z][\w. -]{0,99}\]\]?\n[\w-]+ ?=/im, "toml ini"],
  ["a Python", /^(?:from [\w.]+ import \w|import [\w.]+ as \w+$)/m, "py"],
  ["an AMPL", /^(?:param|set)\b.{0,99}:=/m],
];

const INSPECTED_LENGTH = 16_384;
const OUR_CSV = /^source,target(?:,.*)?\n/;
const OUR_GRAPHML = /^<\?xml.*\n<graphml .*\n {2}<key id="name" for="graph" attr\.name="name"/;
const OUR_JSON = /^\{\n {2}"directed": false,\n {2}"multigraph": true,\n {2}"graph": \{"name": /;

/** `what` names the format, as in "a YAML file". */
export function notRead(
  what: string,
  advice: string = "Use GraphML, GML, node-link JSON or CSV",
): InputError {
  return new InputError(`This is ${what}, which is not read. ${advice}.`);
}

function extensionOf(fileName: string): string {
  return /\.(\w+)$/.exec(fileName)?.[1].toLowerCase() ?? "";
}

export function formatOfExtension(fileName: string): NetworkFormat | undefined {
  const extension = extensionOf(fileName);
  return Object.hasOwn(BY_EXTENSION, extension) ? BY_EXTENSION[extension] : undefined;
}

/** Whether `writeNetwork` may have written this text. It writes no "distance" or "Length (km)". */
export function mayBeOurs(text: string): boolean {
  const start = text.slice(0, INSPECTED_LENGTH);
  if (!OUR_CSV.test(start)) return OUR_GRAPHML.test(start) || OUR_JSON.test(start);
  const header = start.slice(0, start.indexOf("\n")).replace(/"[^"]*"/g, "");
  return header.split(",").every((column) => {
    const attribute = recognise(column, "edge")?.attribute;
    return !attribute?.leavesExtra || attribute.name === column;
  });
}

function formatOfXml(start: string): NetworkFormat {
  const tag = /<(?:[\w.-]+:)?([\w.-]+)[\s>/]/.exec(start.replace(/<!--[^]*?(?:-->|$)/g, ""))?.[1];
  const root = tag?.toLowerCase() ?? "graphml";
  const other = OTHER_ROOTS.get(root);
  if (other) throw notRead(other);
  const isForeign = root === "network" && !/sndlib|<networkStructure/.test(start);
  const format = isForeign ? undefined : BY_ROOT.get(root);
  if (format) return format;
  throw notRead(
    `XML that starts with <${tag}>`,
    "The XML formats that are read are GraphML, GEXF, KML and SNDlib",
  );
}

/**
 * Content that is unmistakable wins over the extension. "json" stands for every format in JSON, and
 * "csv" for any table.
 */
export function detectFormat(text: string, fileName: string): NetworkFormat {
  const start = text.trimStart().slice(0, INSPECTED_LENGTH);
  if (/^<(?:\?xml|!|graphml|gexf|html|kml|\w+\s+(?:xmlns|version)|network>)/i.test(start)) {
    return formatOfXml(start);
  }
  if (/^\{\s*["}/]|^\[\s*[[{](?!\w+\]\])/.test(start)) return "json";
  if (/^[ \t]*graph\s{0,99}\[/im.test(start)) return "gml";
  const named = formatOfExtension(fileName);
  if (named !== undefined && named !== "csv" && named !== "tsv") return named;
  if (OUR_CSV.test(start)) return "csv";
  if (/^\?SNDlib|^NODES \($/m.test(start)) return "sndlib";
  const firstStatement = /^(?!c\b|[#%])\S.*/m.exec(start)?.[0] ?? "";
  if (
    /^p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d+\s*$/.test(firstStatement) &&
    /^[ea]?[ \t]*\d+[ \t]+\d/m.test(start)
  ) {
    return "dimacs";
  }
  const other = OTHER_FORMATS.find(
    ([, content, extensions]) =>
      content?.test(start) || extensions?.split(" ").includes(extensionOf(fileName)),
  );
  if (other) throw notRead(`${other[0]} file`);
  return "csv";
}
