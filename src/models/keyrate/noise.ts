// Noise as two factors per edge, whose products along a path are the path's. A relay lies between
// two edges of any path through it, so each of its edges carries the square root of its values.
import type { Hardware } from "../hardware/hardware.js";
import type { Noise } from "../hardware/noise.js";

export interface Factors {
  /** The chance that all swaps succeed. */
  readonly delivery: number;
  /** The visibility that fresh links would give. */
  readonly quality: number;
}

/** The factors of each edge. */
export type EdgeNoise = readonly Factors[];

export const NOISELESS: Factors = { delivery: 1, quality: 1 };

/** Undefined if links and swaps are perfect. */
export function edgeNoise({ ends }: Hardware, noise: Noise): EdgeNoise | undefined {
  const { visibilities, swapSuccess, swapNoise } = noise;
  const factors = ends.map(([a, b], edge) => ({
    delivery: Math.sqrt(swapSuccess[a]) * Math.sqrt(swapSuccess[b]),
    quality: visibilities[edge] * Math.sqrt(swapNoise[a]) * Math.sqrt(swapNoise[b]),
  }));
  return factors.some(({ delivery, quality }) => delivery < 1 || quality < 1) ? factors : undefined;
}

/** Whether some swap can fail. */
export function isLossy(noise: EdgeNoise | undefined): boolean {
  return noise !== undefined && noise.some(({ delivery }) => delivery < 1);
}

/** The factors of these edges in series. */
export function along(noise: EdgeNoise | undefined, edges: Iterable<number>): Factors {
  if (!noise) return NOISELESS;
  let delivery = 1;
  let quality = 1;
  for (const edge of edges) {
    delivery *= noise[edge].delivery;
    quality *= noise[edge].quality;
  }
  return { delivery, quality };
}
