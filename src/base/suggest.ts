import { distance } from "fastest-levenshtein";
import { quote } from "./errors.js";

const COMPARED_LENGTH = 64;

/** A sentence, with a leading space, that offers the nearest candidate. Empty if there is none. */
export function suggestNearest(name: string, candidates: Iterable<string>): string {
  const wanted = name.slice(0, COMPARED_LENGTH).toLowerCase();
  let nearest: string | undefined;
  let least = Infinity;
  for (const candidate of candidates) {
    const gap = distance(wanted, candidate.slice(0, COMPARED_LENGTH).toLowerCase());
    if (gap < least) {
      nearest = candidate;
      least = gap;
    }
  }
  return nearest === undefined ? "" : ` The nearest is ${quote(nearest)}.`;
}
