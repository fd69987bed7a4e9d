// Finds the columns of an edge's ends, and those that a user names in the option "columns".
import { InputError, quote } from "../../base/errors.js";
import { suggestNearest } from "../../base/suggest.js";
import { squash } from "../../network/attributes/names.js";
import type { NetworkColumns } from "../options.js";

export const PLAIN_PAIRS = ["source target", "from to"];
// These could as well be the names of two nodes.
const OTHER_PAIRS = [
  ...["source destination", "source dest", "src dst", "src dest", "origin destination"],
  ...["sourcenode targetnode", "sourceid targetid", "fromnode tonode", "fromid toid"],
  ...["fromnodeid tonodeid", "node1 node2", "nodea nodeb", "sitea siteb", "aend zend"],
  ...["aend bend", "start end", "u v"],
  ...["nodea nodez", "sitea sitez", "site1 site2", "asite zsite", "asite bsite", "anode znode"],
  ...["enda endb", "enda endz", "locationa locationb", "locationa locationz", "citya cityb"],
  ...["city1 city2", "fromsite tosite", "fromcity tocity", "startnode endnode", "startid endid"],
  ...["sourcenode destinationnode", "srcnode dstnode", "source sink", "endpoint1 endpoint2"],
];
export const END_NAMES = [...PLAIN_PAIRS, ...OTHER_PAIRS].map((pair) => pair.split(" "));

/** The position of a column that the user gave by name or by number, or -1. */
export function findColumn(names: readonly string[], wanted: string | number): number {
  if (typeof wanted === "string") {
    if (names.includes(wanted)) return names.indexOf(wanted);
    if (!/^\d+$/.test(wanted)) return names.map(squash).indexOf(squash(wanted) || wanted);
  }
  return Number(wanted) >= 1 && Number(wanted) <= names.length ? Number(wanted) - 1 : -1;
}

export function missingColumn(
  key: string,
  wanted: string | number,
  names: readonly string[],
): InputError {
  const hint = /^\d+$/.test(String(wanted)) ? "" : suggestNearest(String(wanted), names);
  return new InputError(`There is no column ${quote(wanted)} to read as ${key}.${hint}`);
}

/** The field that the user gave by name, among those of a record such as a JSON object. */
export function findField(names: readonly string[], wanted: string | number): string | undefined {
  return (
    names.find((name) => name === wanted) ??
    names.find((name) => squash(name) === squash(String(wanted)))
  );
}

/** The fields of a record that name its two ends: those that the user gave, or a usual pair. */
export function endFields(
  names: readonly string[],
  { source, target }: NetworkColumns = {},
): [string, string] | undefined {
  const squashed = names.map(squash);
  for (const pair of END_NAMES) {
    const [first, second] = [source, target].map((asked, end) =>
      asked ? findField(names, asked) : names[squashed.indexOf(pair[end])],
    );
    if (first !== undefined && second !== undefined) return [first, second];
  }
  return undefined;
}
