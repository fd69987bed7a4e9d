// Divides a line of a map into the pieces that become edges.
import type { Place } from "../../network/lengths.js";
import { metresBetween, pathLength, type MapLine, type Path } from "./features.js";
import { Sites, type Site } from "./sites.js";

/** A line that ends this many metres from the site that it names may mean another. */
export const FAR = 5000;

/** The part of a line between two sites. */
export interface Piece {
  readonly ends: readonly Site[];
  readonly length?: number;
}

function outerEnds(paths: readonly Path[]): (Place | undefined)[] {
  return [paths[0]?.[0], paths.at(-1)?.at(-1)];
}

export function namedPiece({ ends = [], paths, line }: MapLine, sites: Sites): Piece {
  const drawn = outerEnds(paths);
  // A line may be drawn from its target to its source.
  const [source, target] = ends.map((name) => sites.placeOf(name));
  const miss = ([a, b]: (Place | undefined)[]): number =>
    (source && a ? metresBetween(source, a) : 0) + (target && b ? metresBetween(target, b) : 0);
  if (miss([drawn[1], drawn[0]]) < miss(drawn)) drawn.reverse();
  const length =
    paths.length > 0 ? paths.reduce((sum, path) => sum + pathLength(path), 0) : undefined;
  return { ends: ends.map((name, end) => sites.named(name, drawn[end], line)), length };
}

export function endsFarAway({ ends }: Piece, { paths }: MapLine): boolean {
  const drawn = paths.flatMap((path) => [path[0], path[path.length - 1]]);
  const isFar = ({ place }: Site): boolean =>
    place !== undefined && drawn.every((end) => metresBetween(place, end) > FAR);
  return drawn.length > 0 && ends.some(isFar);
}

/** Cuts a path wherever one of its corners lies at a point. */
function cutAtPoints(path: Path, line: number, sites: Sites): Piece[] {
  const last = path.length - 1;
  const stops = [{ site: sites.endAt(path[0], line), at: 0 }];
  for (let at = 1; at < last; at++) {
    const site = sites.pointAt(path[at]);
    const stop = stops[stops.length - 1];
    if (site && site !== stop.site) stops.push({ site, at });
    else if (
      site &&
      stop.at > 0 &&
      metresBetween(site.place, path[at]) < metresBetween(site.place, path[stop.at])
    ) {
      stop.at = at;
    }
  }
  const site = sites.endAt(path[last], line);
  if (stops.length > 1 && stops[stops.length - 1].site === site) stops.pop();
  stops.push({ site, at: last });
  return stops.slice(1).map((stop, at) => ({
    ends: [stops[at].site, stop.site],
    length: pathLength(path.slice(stops[at].at, stop.at + 1)),
  }));
}

/** Joins the pieces of one line that continue each other. */
function joinedPaths(paths: readonly Path[], isAnEnd: (place: Place) => boolean): Path[] {
  const joined: Place[][] = [];
  for (const path of paths) {
    const previous = joined.at(-1);
    const continues = previous && metresBetween(previous[previous.length - 1], path[0]) === 0;
    if (previous && continues && !isAnEnd(path[0])) for (const place of path) previous.push(place);
    else joined.push([...path]);
  }
  return joined;
}

/** Tells whether more than two paths end at a place, so that it is no mere bend in one line. */
export function branchings(
  lines: readonly MapLine[],
  tolerance: number,
): (place: Place) => boolean {
  if (lines.every(({ paths }) => paths.length < 2)) return () => false;
  const ends = new Sites([], tolerance);
  for (const { paths, line } of lines) {
    for (const path of paths) {
      for (const place of [path[0], path[path.length - 1]]) ends.endAt(place, line).degree++;
    }
  }
  return (place) => ends.endAt(place, 0).degree > 2;
}

/** The pieces of a line that does not name its ends. */
export function drawnPieces(
  { paths, line }: MapLine,
  sites: Sites,
  isBranching: (place: Place) => boolean,
): Piece[] {
  return joinedPaths(paths, isBranching).flatMap((path) => cutAtPoints(path, line, sites));
}
