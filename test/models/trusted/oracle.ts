// The law of the rate from its definition, with no flow: the least cut of every configuration.
import { binomialStates, eachCase, usable } from "../hardware/oracle.js";

export function leastCut({ network: { nodes, edges }, terminals: [source, target] }, capacities) {
  let least = Infinity;
  for (let side = 0; side < 2 ** nodes.length; side++) {
    const has = (node) => (side >> node) & 1;
    if (!has(source) || has(target)) continue;
    const crossing = edges.map(({ ends: [a, b] }, edge) =>
      has(a) === has(b) ? 0 : capacities[edge],
    );
    least = Math.min(
      least,
      crossing.reduce((sum, one) => sum + one, 0),
    );
  }
  return least;
}

/** Pairs of a rate and its chance. The edges have a `keyRate`, and `chances` are those of the parts. */
export function rateLaw(route, chances) {
  const { edges } = route.network;
  const states = route.parts.map((part, at) => binomialStates(chances[at], part.multiplicity));
  const configurations = new Map();
  eachCase(states, (chosen, chance) => {
    const key = usable(
      route,
      chosen.map(([count]) => count),
    ).join();
    configurations.set(key, (configurations.get(key) ?? 0) + chance);
  });
  return [...configurations].map(([key, chance]) => [
    leastCut(
      route,
      key.split(",").map((count, edge) => count * edges[edge].keyRate),
    ),
    chance,
  ]);
}

export function sumOver(law, value) {
  return law.reduce((sum, [rate, chance]) => sum + chance * value(rate), 0);
}
