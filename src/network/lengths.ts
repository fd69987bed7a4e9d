import type { Network, NetworkEdge } from "./network.js";

export const EARTH_RADIUS_KM = 6371.0088;
export const RADIANS = Math.PI / 180;

/** A place on Earth, in degrees. */
export interface Place {
  readonly latitude: number;
  readonly longitude: number;
}

/** The distance between two places, in km. */
export function greatCircle(a: Place, b: Place): number {
  const northward = Math.sin(((b.latitude - a.latitude) * RADIANS) / 2);
  const eastward = Math.sin(((b.longitude - a.longitude) * RADIANS) / 2);
  const narrowing = Math.cos(a.latitude * RADIANS) * Math.cos(b.latitude * RADIANS);
  const haversine = Math.min(1, northward ** 2 + narrowing * eastward ** 2);
  return 2 * EARTH_RADIUS_KM * Math.asin(Math.sqrt(haversine));
}

function isPlaced(node: Partial<Place>): node is Place {
  return node.latitude !== undefined && node.longitude !== undefined;
}

/** An edge's own length in km, else the great circle between its ends, if both have coordinates. */
export function edgeLength(network: Network, edge: NetworkEdge): number | undefined {
  if (edge.length !== undefined) return edge.length;
  const [a, b] = edge.ends.map((end) => network.nodes[end]);
  return isPlaced(a) && isPlaced(b) ? greatCircle(a, b) : undefined;
}
