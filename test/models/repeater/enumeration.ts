// Every protocol of a small path and every cut-off of a small tree, from the public builders.
import { distill, elementaryLink, swap } from "../../../src/index.js";
import { treeOf } from "../../../src/models/repeater/convert.js";
import { evaluator } from "../../../src/models/repeater/exact/evaluate.js";
import { Grids } from "../../../src/models/repeater/exact/grid.js";
import { secretFraction } from "../../../src/models/keyrate/protocol.js";

export const upTo = (last) => [...Array.from({ length: last + 1 }, (_, at) => at), Infinity];

/** What a search maximises, from a result in steps. */
export function meritOf({ waitingTime, visibility }, leastFidelity) {
  if (waitingTime === null) return 0;
  if (leastFidelity === undefined) return secretFraction(visibility) / waitingTime;
  return (1 + 3 * visibility) / 4 >= leastFidelity ? 1 / waitingTime : 0;
}

/** The highest merit, to about six digits. */
export function bestMerit(protocols, { coherenceTime, leastFidelity }) {
  const means = evaluator(new Grids(96));
  return protocols.reduce((best, protocol) => {
    const { steps, visibility } = means(treeOf(protocol, { step: 1, coherenceTime }));
    return Math.max(best, meritOf({ waitingTime: steps, visibility }, leastFidelity));
  }, 0);
}

export function allProtocols(links, swapOptions, rounds, cutoffs) {
  const splits = links.slice(1).flatMap((_, at) => {
    const [lefts, rights] = [links.slice(0, at + 1), links.slice(at + 1)].map((half) =>
      allProtocols(half, swapOptions, rounds, cutoffs),
    );
    return lefts.flatMap((left) =>
      rights.flatMap((right) =>
        cutoffs.map((cutoff) => swap(left, right, { ...swapOptions, cutoff })),
      ),
    );
  });
  const levels = [links.length === 1 ? [elementaryLink(links[0])] : splits];
  while (levels.length <= rounds) {
    levels.push(
      levels.at(-1).flatMap((pair) => cutoffs.map((cutoff) => distill(pair, pair, { cutoff }))),
    );
  }
  return levels.flat();
}
