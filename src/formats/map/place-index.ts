import { LimitError } from "../../base/errors.js";
import { EARTH_RADIUS_KM, RADIANS, type Place } from "../../network/lengths.js";
import { metresBetween } from "./features.js";

/** A search looks at all the places in a cube, so more than this would take quadratic time. */
const MOST_IN_A_CUBE = 500;
const PRIMES = [73_856_093, 19_349_663, 83_492_791];

/** Finds the nearest place within a tolerance. Cubes in space need no care at poles or date line. */
export class PlaceIndex<Item extends { readonly place: Place }> {
  private readonly cubes = new Map<number, Item[]>();
  /** The edge of a cube in metres. It is so wide that most searches stay within one cube. */
  private readonly size: number;

  constructor(private readonly tolerance: number) {
    this.size = Math.max(1, 8 * tolerance);
  }

  add(item: Item): void {
    const [key] = this.cubesAround(item.place, 0);
    const items = this.cubes.get(key) ?? [];
    this.cubes.set(key, items);
    if (items.push(item) <= MOST_IN_A_CUBE) return;
    const { latitude, longitude } = item.place;
    throw new LimitError(
      `The map is past the limit of ${MOST_IN_A_CUBE} points within about ${this.size} m, at ` +
        `latitude ${latitude} and longitude ${longitude}. Give a smaller --map-tolerance.`,
    );
  }

  nearest(place: Place): Item | undefined {
    if (this.cubes.size === 0) return undefined;
    let best: Item | undefined;
    let least = Infinity;
    for (const key of this.cubesAround(place, this.tolerance)) {
      for (const item of this.cubes.get(key) ?? []) {
        const metres = metresBetween(place, item.place);
        if (metres > this.tolerance || metres >= least) continue;
        best = item;
        least = metres;
      }
    }
    return best;
  }

  /** The keys of the cubes within `reach` metres. Two cubes may share a key, which does no harm. */
  private cubesAround({ latitude, longitude }: Place, reach: number): number[] {
    const radius = 1000 * EARTH_RADIUS_KM;
    const ring = radius * Math.cos(latitude * RADIANS);
    const position = [
      ring * Math.cos(longitude * RADIANS),
      ring * Math.sin(longitude * RADIANS),
      radius * Math.sin(latitude * RADIANS),
    ];
    let keys = [0];
    position.forEach((metres, axis) => {
      const [low, high] = [metres - reach, metres + reach].map((side) =>
        Math.imul(Math.floor(side / this.size), PRIMES[axis]),
      );
      const lower = keys.map((key) => key ^ low);
      keys = low === high ? lower : [...lower, ...keys.map((key) => key ^ high)];
    });
    return keys;
  }
}
