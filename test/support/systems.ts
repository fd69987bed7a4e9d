import fc from "fast-check";
import { kOutOfN } from "../../src/network/block-diagram.js";
import { Network } from "../../src/network/network.js";
import { structureFunction } from "../../src/network/shape.js";

/** Random multigraphs with terminals. They may be disconnected. */
export function routes({ nodes = 6, edges = 9, terminals = nodes } = {}) {
  return fc.integer({ min: 2, max: nodes }).chain((count) => {
    const ids = Array.from({ length: count }, (_, id) => `n${id}`);
    const pair = fc.shuffledSubarray(ids, { minLength: 2, maxLength: 2 });
    const chosen = fc.shuffledSubarray(ids, {
      minLength: 2,
      maxLength: Math.min(count, terminals),
    });
    return fc
      .tuple(fc.array(pair, { minLength: 1, maxLength: edges, size: "max" }), chosen)
      .map(([pairs, ends]) => new Network({ nodes: ids, edges: pairs }).connecting(ends));
  });
}

/** The same with shared risks, which overlap freely on edges and nodes, terminals included. */
export function routesWithRisks({ risks = 3, nodes = 5, edges = 7, terminals = nodes } = {}) {
  return routes({ nodes, edges, terminals }).chain((route) => {
    const names = route.parts.map(({ name }) => name);
    const members = fc.shuffledSubarray(names, { minLength: 1, maxLength: 3 });
    return fc
      .array(members, { minLength: 1, maxLength: risks, size: "max" })
      .map((lists) => route.withRisks(Object.fromEntries(lists.map((one, at) => [`r${at}`, one]))));
  });
}

/** Random nested block diagrams over six parts, which repeat. */
export function blockDiagrams(depth = 3) {
  const part = fc.constantFrom(..."uvwxyz");
  const input = depth > 1 ? fc.oneof(part, blockDiagrams(depth - 1)) : part;
  return fc
    .tuple(fc.array(input, { minLength: 1, maxLength: 4 }), fc.nat())
    .map(([inputs, k]) => kOutOfN(1 + (k % inputs.length), ...inputs));
}

/** Chances from the certain to the very rare, on either side. */
export const chance = fc
  .tuple(fc.constantFrom(0, 1e-12, 1e-5, 0.01, 0.1, 0.25, 0.3, 0.4, 0.5), fc.boolean())
  .map(([small, rarelyFails]) =>
    rarelyFails ? { works: 1 - small, fails: small } : { works: small, fails: 1 - small },
  );

/** A system with a chance for each of its parts. */
export function withChances(systems) {
  return systems.chain((system) =>
    fc.tuple(fc.constant(system), fc.tuple(...system.parts.map(() => chance))),
  );
}

/** The oracle: the sum over every combination of working and failed parts. */
export function enumerate(system, chances) {
  const works = structureFunction(system);
  const working = chances.map(() => false);
  const total = { works: 0, fails: 0 };
  const visit = (part, weight) => {
    if (weight === 0) return;
    if (part === chances.length) return void (total[works(working) ? "works" : "fails"] += weight);
    for (const state of [false, true]) {
      working[part] = state;
      visit(part + 1, weight * chances[part][state ? "works" : "fails"]);
    }
  };
  visit(0, 1);
  return total;
}
