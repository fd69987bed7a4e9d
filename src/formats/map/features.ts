// What the readers of maps find: points and lines, which are not yet joined.
import { quote } from "../../base/errors.js";
import { greatCircle, type Place } from "../../network/lengths.js";
import { DECIMAL } from "../../numeric/parse.js";
import { append, checkLimit, lineError, MOST_VALUES, type RawItem } from "../read/raw.js";

export type Path = readonly Place[];

export interface MapPoint extends RawItem {
  /** Without one, it goes by its name or its number. */
  readonly id?: string;
  readonly place?: Place;
}

export interface MapLine extends RawItem {
  /** Its pieces, each of two places or more. A line that names its ends may have none. */
  readonly paths: readonly Path[];
  /** The ids or names of its two ends, if it has them. */
  readonly ends?: readonly string[];
}

/** The geometry of one feature. */
export interface Shapes {
  readonly places: Place[];
  readonly paths: Path[];
}

export interface FibreMap {
  readonly name?: string;
  readonly points: MapPoint[];
  readonly lines: MapLine[];
  /** The lines of the file with shapes that are neither points nor lines, or with no shape. */
  readonly skipped: number[];
  readonly warnings: string[];
}

/** Adds a feature as a line, or else as points. A point beside a line only anchors its label. */
export function addFeature(
  map: FibreMap,
  { line, fields }: RawItem,
  { places, paths }: Shapes,
  id?: string,
): void {
  if (paths.length > 0) map.lines.push({ line, fields, paths });
  else if (places.length === 0) map.skipped.push(line);
  else if (places.length === 1) map.points.push({ line, fields, id, place: places[0] });
  else {
    checkLimit(places.length * fields.size, MOST_VALUES, "values", line);
    fields.delete("id");
    for (const place of places) {
      append(map.points, { line, fields: new Map(fields), place }, "nodes");
    }
  }
}

/** Reads a longitude, a latitude and perhaps a height. */
export function toPlace(numbers: readonly string[], line: number): Place {
  const pair = numbers.slice(0, 2);
  if (pair.length < 2 || !pair.every((number) => DECIMAL.test(number))) {
    throw lineError(
      line,
      `Found ${quote(numbers.join(", "))} where a longitude and a latitude must stand.`,
    );
  }
  const [longitude, latitude] = pair.map(Number);
  if (Math.abs(longitude) <= 360 && Math.abs(latitude) <= 90) return { longitude, latitude };
  throw lineError(
    line,
    `The coordinates ${pair.join(", ")} are no longitude and latitude. Save the map in WGS 84 (EPSG:4326).`,
  );
}

export function checkPath(path: Path, line: number): Path {
  if (path.length >= 2) return path;
  throw lineError(line, "A line needs two places or more.");
}

/** The kilometres along a path. */
export function pathLength(path: Path): number {
  let length = 0;
  for (let at = 1; at < path.length; at++) length += greatCircle(path[at - 1], path[at]);
  return length;
}

export function metresBetween(a: Place, b: Place): number {
  return 1000 * greatCircle(a, b);
}
