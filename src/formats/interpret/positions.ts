// Coordinates give lengths to edges that have none, so only true degrees may count as such.
import { quote } from "../../base/errors.js";
import { PLACES } from "../../network/attributes/declarations.js";
import type { NodeInput } from "../../network/input.js";
import { edgeLength } from "../../network/lengths.js";
import type { Network } from "../../network/network.js";
import { formatCount, formatNumber } from "../../numeric/format.js";
import { median } from "../../numeric/median.js";
import { located, type RawGraph } from "../read/raw.js";
import type { Values } from "./interpret.js";

export interface DraftNode {
  readonly id: string;
  readonly line: number;
  readonly values: Values;
}

function isOnEarth(longitude: unknown = 0, latitude: unknown = 0): boolean {
  return Math.abs(longitude as number) <= 360 && Math.abs(latitude as number) <= 90;
}

/** One coordinate out of range is a slip. Many are a drawing, as in some of SNDlib's networks. */
export function checkDegrees(nodes: readonly DraftNode[], warnings: string[]): void {
  const placed = nodes.filter(({ values }) => "latitude" in values || "longitude" in values);
  const astray = placed.filter(({ values }) => !isOnEarth(values.longitude, values.latitude));
  if (astray.length > Math.max(1, placed.length / 2)) {
    for (const { values } of placed) {
      values.x ??= values.longitude;
      values.y ??= values.latitude;
      delete values.longitude;
      delete values.latitude;
    }
    warnings.push(
      `The coordinates of ${formatCount(astray.length, "node")} are not on Earth, from line ` +
        `${astray[0].line}. All are read as places on a drawing, and give no lengths.`,
    );
    return;
  }
  for (const { id, line, values } of astray) {
    try {
      for (const key of ["latitude", "longitude"] as const) {
        PLACES[key].quantity.check(values[key] ?? 0, `The ${key} of node ${quote(id)}`);
      }
    } catch (error) {
      throw located(error, `line ${line}`);
    }
  }
}

/** Moves the pair `pos` or `position` from a node's extras to x and y. Returns the fields used. */
export function adoptPairs(nodes: readonly DraftNode[]): Set<string> {
  const used = new Set<string>();
  for (const { values } of nodes) {
    const field = values.extra && ["pos", "position"].find((name) => values.extra?.[name]);
    if (!field || "x" in values || "y" in values) continue;
    const { [field]: pair, ...extra } = values.extra ?? {};
    const numbers =
      String(pair)
        .match(/[^\s,[\]()]+/g)
        ?.map(Number) ?? [];
    if (numbers.length !== 2 || !numbers.every(Number.isFinite)) continue;
    [values.x, values.y] = numbers;
    if (Object.keys(extra).length > 0) values.extra = extra;
    else delete values.extra;
    used.add(field);
  }
  return used;
}

/** The typical ratio of an edge's stated length to the great circle between its ends. */
export function detour(network: Network): number | undefined {
  return median(
    network.edges.flatMap((edge) => {
      const { name, source, target, ends } = edge;
      const direct = edge.length && edgeLength(network, { name, source, target, ends });
      return direct ? [(edge.length as number) / direct] : [];
    }),
  );
}

/** `pos` is longitude and latitude in some files and pixels in others. The lengths tell which. */
export function onEarthIfLengthsAgree(network: Network): Network {
  const fits = ({ x, y, latitude }: NodeInput): boolean =>
    latitude === undefined && isOnEarth(x, y);
  if (!network.nodes.every(fits) || network.edges.some((edge) => edge.length === undefined)) {
    return network;
  }
  const onEarth = network.mapNodes(({ x, y }) => ({
    longitude: x,
    latitude: y,
    x: undefined,
    y: undefined,
  }));
  return Math.abs((detour(onEarth) ?? 0) - 1) < 0.02 ? onEarth : network;
}

/** Under the coordinate system of GPS, which OSMnx states as "crs", x and y are degrees. */
export function adoptDegrees(nodes: readonly DraftNode[], { about }: RawGraph): void {
  if (!/epsg:+4326|crs84/i.test(String(about?.get("crs")))) return;
  if (!nodes.every(({ values }) => isOnEarth(values.x, values.y))) return;
  for (const { values } of nodes) {
    if (values.x === undefined || values.y === undefined) continue;
    values.longitude ??= values.x;
    values.latitude ??= values.y;
  }
}

/** Metres give a little over 1,000 times the great circle, and feet over 3,000. */
const DETOUR_IN_METRES = { least: 900, most: 2800 };

/** Why lengths that state no unit must be metres, if they must. `ratio` is their detour. */
export function signOfMetres(ratio: number | undefined, { about }: RawGraph): string | undefined {
  if (ratio === undefined) {
    return /^osmnx/i.test(String(about?.get("created_with"))) ? "OSMnx wrote the file" : undefined;
  }
  if (ratio < DETOUR_IN_METRES.least || ratio > DETOUR_IN_METRES.most) return undefined;
  return `they are about ${formatNumber(ratio, 2)} times the kilometres between the coordinates`;
}

const LONGEST_TYPICAL_KM = 2000;

/** Warnings about coordinates that are valid but unlikely. */
export function doubtPlaces(network: Network): string[] {
  const warnings: string[] = [];
  const doubts: [string, (node: NodeInput) => boolean][] = [
    [
      "only one of latitude and longitude",
      (node) => (node.latitude === undefined) !== (node.longitude === undefined),
    ],
    [
      "latitude 0 and longitude 0, which may stand for unknown",
      (node) => node.latitude === 0 && node.longitude === 0,
    ],
  ];
  for (const [doubt, applies] of doubts) {
    const nodes = network.nodes.filter(applies);
    if (nodes.length === 0) continue;
    warnings.push(
      `Found ${formatCount(nodes.length, "node")} with ${doubt}, first ${quote(nodes[0].name)}.`,
    );
  }
  return warnings;
}

/** The same for lengths that state no unit. */
export function doubtLengths(network: Network, ratio: number | undefined): string[] {
  const advice = 'If they are not in km, give --length-unit (the option "lengthUnit").';
  if (ratio === undefined) {
    const typical = median(network.edges.flatMap((edge) => edge.length ?? [])) ?? 0;
    return typical > LONGEST_TYPICAL_KM
      ? [`The median length is ${formatNumber(typical)} km. ${advice}`]
      : [];
  }
  if (ratio >= 0.9 && ratio <= 100) return [];
  return [
    `The lengths are about ${formatNumber(ratio, 2)} times the distances between the coordinates. ${advice}`,
  ];
}

/**
 * Gives each edge of a map its share of the stated length, or else the length of its route.
 * Returns the typical ratio of the two.
 */
export function followRoutes({ edges }: RawGraph, values: readonly Values[]): number | undefined {
  const ratios: number[] = [];
  edges.items.forEach(({ route }, at) => {
    if (!route) return;
    const stated = values[at].length as number | undefined;
    const length = stated === undefined ? route.length : stated * route.share;
    if (stated && route.length > 0) ratios.push(length / route.length);
    values[at].length = length;
  });
  return median(ratios);
}
