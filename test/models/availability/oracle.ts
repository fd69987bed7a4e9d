import fc from "fast-check";
import { structureFunction } from "../../../src/network/shape.js";

const times = fc.record({
  mtbf: fc.constantFrom(0.5, 30, 1e4, 1e9, Infinity),
  mttr: fc.constantFrom(1e-3, 1, 7, 200),
});

/** A system with times for each of its parts by name, and a multiplicity for its first edge. */
export function withTimes(systems) {
  return systems.chain((system) =>
    fc
      .tuple(fc.tuple(...system.parts.map(() => times)), fc.integer({ min: 1, max: 3 }))
      .map(([all, count]) => ({
        system,
        options: {
          parts: Object.fromEntries(system.parts.map(({ name }, at) => [name, all[at]])),
          multiplicity: (part) => (part === system.parts[0] ? count : 1),
        },
      })),
  );
}

/**
 * The oracle: every state of every single connection. It counts the failures that leave a working
 * state for a broken one, and so shares neither blocks nor importances with the exact method.
 */
export function enumerateOutages(system, { parts, multiplicity }, t = Infinity) {
  const works = structureFunction(system);
  const working = system.parts.map((part) => (part.kind === "edge" ? multiplicity(part) : 1));
  const connections = system.parts.flatMap(({ name }, part) =>
    parts[name].mtbf === Infinity ? [] : Array(working[part]).fill({ part, ...parts[name] }),
  );
  const total = { works: 0, fails: 0, frequency: 0, byPart: working.map(() => 0) };
  const leave = (weight) => {
    system.parts.forEach(({ name }, part) => {
      if (working[part] !== 1) return;
      working[part] = 0;
      const flow = works(working) ? 0 : weight / parts[name].mtbf;
      working[part] = 1;
      total.byPart[part] += flow;
      total.frequency += flow;
    });
  };
  const visit = (at, weight) => {
    if (at === connections.length) {
      const isUp = works(working);
      total[isUp ? "works" : "fails"] += weight;
      return isUp && leave(weight);
    }
    const { part, mtbf, mttr } = connections[at];
    const [failure, repair] = [1 / mtbf, 1 / mttr];
    const sum = failure + repair;
    visit(at + 1, (weight * (repair + failure * Math.exp(-sum * t))) / sum);
    working[part]--;
    visit(at + 1, (weight * failure * -Math.expm1(-sum * t)) / sum);
    working[part]++;
  };
  visit(0, 1);
  return total;
}

/** Times that differ from part to part. */
export function varied(system, mtbf) {
  return (part) => {
    const at = system.parts.indexOf(part);
    return { mtbf: mtbf * (1 + (at % 3)), mttr: 1 + ((7 * at) % 5) };
  };
}
