// Sketches of a path's protocol, in a time that grows about as its length. A mean meets thousands of
// paths, too many for the drafts, which try every split of every stretch. Like those, there is one
// sketch for each price of visibility, and a join takes both of its inputs for links.
import { distillCopies, linkOnPath, swapOnPath, type PathHardware } from "../path.js";
import { meansOfAttempt, twoLinkAttempt } from "./two-links.js";
import type { JoinTree, Means, Tree } from "../tree.js";

const PRICES = [1, 3, 6, 12, 30, 100, 1000];
const CUTOFF_RATIO = 3;
const CUTOFFS = 7;

export interface Sketch extends Means {
  readonly tree: Tree;
}

type Cost = (means: Means) => number;

/** The join with the cheapest of a few cut-offs. */
function cheapestJoin(join: JoinTree, left: Means, right: Means, cost: Cost): Sketch {
  const withCutoff = (cutoff: number): Sketch => {
    const tree = { ...join, cutoff };
    const { steps, visibility } = meansOfAttempt(twoLinkAttempt(tree, left, right));
    return { tree, steps, visibility };
  };
  const longest = Math.min(3 * Math.max(left.steps, right.steps), 2 / join.decay, 2 ** 52);
  let best = withCutoff(Infinity);
  for (let at = 0; at < CUTOFFS; at++) {
    const other = withCutoff(Math.floor(longest / CUTOFF_RATIO ** at));
    if (cost(other) < cost(best)) best = other;
  }
  return best;
}

/** Distils for as long as that pays. */
function distilled(pair: Sketch, rounds: number, cost: Cost): Sketch {
  if (rounds === 0) return pair;
  const purer = cheapestJoin(distillCopies(pair.tree, 0), pair, pair, cost);
  return cost(purer) < cost(pair) ? distilled(purer, rounds - 1, cost) : pair;
}

/** Always swaps the two neighbours that are quickest together. */
function sketchAt(path: PathHardware, rounds: number, price: number): Sketch {
  const slowest = Math.max(...path.links.map(({ generation }) => 1 / generation));
  // A pair that is much quicker than the slowest link can be distilled almost for free.
  const cost: Cost = ({ steps, visibility }) =>
    Math.log(steps + slowest) - price * Math.log(Math.max(Number.MIN_VALUE, visibility));
  const pairs = path.links.map(({ generation, visibility }, link) => {
    const fresh = { tree: linkOnPath(path, link), steps: 1 / generation, visibility };
    return distilled(fresh, rounds, cost);
  });
  const repeaters = [...path.repeaters.keys()];
  while (pairs.length > 1) {
    const waits = repeaters.map((_, at) => pairs[at].steps + pairs[at + 1].steps);
    const at = Math.max(0, waits.indexOf(Math.min(...waits)));
    const [left, right] = pairs.slice(at, at + 2);
    const [repeater] = repeaters.splice(at, 1);
    const swap = swapOnPath(path, repeater, [left.tree, right.tree], 0);
    pairs.splice(at, 2, distilled(cheapestJoin(swap, left, right, cost), rounds, cost));
  }
  return pairs[0];
}

/** Protocols with guesses of their means, with at most `rounds` rounds of distillation on any stretch. */
export function sketchesOf(path: PathHardware, rounds: number): Sketch[] {
  const sketches = PRICES.map((price) => sketchAt(path, rounds, price));
  return sketches.filter(({ steps, visibility }) => steps > 0 && visibility >= 0);
}
