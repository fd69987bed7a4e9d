// Makes a graph of a map. Lines meet at the ends that they name, at points, and at shared ends.
import { InputError, quote } from "../../base/errors.js";
import { ATTRIBUTES } from "../../network/attributes/declarations.js";
import { formatCount, formatNumber } from "../../numeric/format.js";
import { wholeLinkMeaning } from "../interpret/fields.js";
import type { NetworkColumns, NetworkFileOptions } from "../options.js";
import {
  append,
  checkLimit,
  lineError,
  MOST_VALUES,
  takeField,
  type RawEdge,
  type RawGraph,
} from "../read/raw.js";
import { endFields, findField, missingColumn } from "../table/columns.js";
import type { FibreMap, MapLine, MapPoint } from "./features.js";
import { branchings, drawnPieces, endsFarAway, FAR, namedPiece } from "./pieces.js";
import { Sites, type Site } from "./sites.js";

const DEFAULT_TOLERANCE = 10;

function withId(point: MapPoint, wanted: NetworkColumns["id"]): MapPoint {
  const names = [...point.fields.keys()];
  const field = findField(names, wanted ?? "id");
  if (wanted && field === undefined) throw missingColumn("id", wanted, names);
  return { ...point, id: (field && takeField(point.fields, field)) || point.id };
}

/** Takes the names of a line's ends from its fields. */
function withEnds(line: MapLine, columns: NetworkColumns | undefined): MapLine {
  const fields = line.ends ? undefined : endFields([...line.fields.keys()], columns);
  const ends = fields?.map((field) => String(line.fields.get(field)).trim());
  if (!fields || !ends?.every(Boolean)) return line;
  for (const field of fields) line.fields.delete(field);
  return { ...line, ends };
}

/** A length is shared out between the pieces of a line, but a reliability or a cost cannot be. */
function checkDivisible(
  { fields, line }: MapLine,
  pieces: number,
  columns: NetworkColumns = {},
): void {
  const names = [...fields.keys()];
  const isWhole = (name: string): boolean => {
    const attribute = wholeLinkMeaning(name, true)?.attribute;
    return attribute !== undefined && attribute !== ATTRIBUTES.length;
  };
  const assigned = Object.entries(columns).map(([key, wanted]) =>
    wanted && isWhole(key) ? findField(names, wanted) : undefined,
  );
  const isRead = (name: string): boolean =>
    columns[wholeLinkMeaning(name, true)?.attribute.key as keyof NetworkColumns] === undefined;
  const whole = assigned.find(Boolean) ?? names.find((name) => isWhole(name) && isRead(name));
  if (whole === undefined) return;
  throw lineError(
    line,
    `The line becomes ${pieces} edges, so its ${quote(whole)} is ambiguous. Draw each as a line ` +
      'of its own, or name its ends with "source" and "target" to make it one edge.',
  );
}

function describe({ id, place }: Site): string {
  return place
    ? `${quote(id)} at latitude ${place.latitude} and longitude ${place.longitude}`
    : quote(id);
}

function doubtsAbout(sites: Sites, tolerance: number): string[] {
  const warnings: string[] = [];
  const advice = `Lines meet within ${tolerance} m (--map-tolerance, the option "mapTolerance").`;
  if (sites.gaps.length > 0) {
    const widest = formatNumber(
      sites.gaps.reduce((most, gap) => Math.max(most, gap)),
      2,
    );
    warnings.push(
      `Joined ${formatCount(sites.gaps.length, "end")} across a gap, of at most ${widest} m. ${advice}`,
    );
  }
  const report = (found: Site[], thing: string, doubt: string, more: string): void => {
    if (found.length > 0) {
      warnings.push(
        `Found ${formatCount(found.length, thing)} ${doubt}, first ${describe(found[0])}.${more}`,
      );
    }
  };
  const from = (origin: Site["origin"]): Site[] =>
    sites.all.filter((site) => site.origin === origin);
  report(
    from("junction").filter(({ degree }) => degree === 1),
    "loose end",
    "at no point and no end of another line",
    ` ${advice}`,
  );
  report(
    from("point").filter(({ degree }) => degree === 0),
    "point",
    "that no line reaches",
    ` ${advice}`,
  );
  if (from("point").length > 0) report(from("name"), "named end", "without a point on the map", "");
  return warnings;
}

export function joinMap(
  map: FibreMap,
  { columns, mapTolerance = DEFAULT_TOLERANCE }: NetworkFileOptions,
): RawGraph {
  if (map.lines.length === 0) throw new InputError("The map has no lines, so there are no edges.");
  const lines = map.lines.map((line) => withEnds(line, columns));
  const asked = columns?.source ?? columns?.target;
  if (asked && lines.every(({ ends }) => !ends)) {
    throw missingColumn(columns?.source ? "source" : "target", asked, [...lines[0].fields.keys()]);
  }
  const sites = new Sites(
    map.points.map((point) => withId(point, columns?.id)),
    mapTolerance,
  );
  // The named ends come first, so that the other lines can meet them.
  const named = new Map(
    lines.filter(({ ends }) => ends).map((line) => [line, namedPiece(line, sites)]),
  );
  const isBranching = branchings(lines, mapTolerance);

  const edges: RawEdge[] = [];
  let values = 0;
  for (const one of lines) {
    const { line, fields, paths } = one;
    const whole = named.get(one);
    if (!whole && paths.length === 0) {
      throw lineError(line, "The line has neither a route nor named ends.");
    }
    const pieces = whole ? [whole] : drawnPieces(one, sites, isBranching);
    if (pieces.length > 1) checkDivisible(one, pieces.length, columns);
    values += pieces.length * fields.size;
    checkLimit(values, MOST_VALUES, "values", line);
    const total = pieces.reduce((sum, { length = 0 }) => sum + length, 0);
    for (const { ends, length } of pieces) {
      for (const site of ends) site.degree++;
      const route =
        length === undefined
          ? undefined
          : { length, share: total > 0 ? length / total : 1 / pieces.length };
      append(
        edges,
        { source: ends[0].id, target: ends[1].id, directed: false, line, fields, route },
        "edges",
      );
    }
  }

  const warnings = [...map.warnings, ...doubtsAbout(sites, mapTolerance)];
  const astray = [...named].filter(([line, piece]) => endsFarAway(piece, line));
  if (astray.length > 0) {
    warnings.push(
      `Found ${formatCount(astray.length, "line")} drawn to over ${FAR / 1000} km from a named end, from line ${astray[0][0].line}. The names decide.`,
    );
  }
  if (map.skipped.length > 0) {
    warnings.push(
      `Skipped ${formatCount(map.skipped.length, "shape")} other than points and lines, from line ${map.skipped[0]}.`,
    );
  }
  const about = new Map([["name", map.name ?? ""]]);
  return { about, nodes: { items: sites.all }, edges: { items: edges }, warnings };
}
