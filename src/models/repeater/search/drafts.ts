// First drafts of a path's protocol, built up from its shorter stretches. What a stretch should
// trade between time and visibility depends on the rest. So it keeps a draft for each of several
// prices: the one with the least ln(wait) − price · ln(visibility).
import { distillCopies, swapOnPath, type PathHardware } from "../path.js";
import type { JoinTree, Means, Tree } from "../tree.js";
import { overStretches } from "./shapes.js";
import { meansOfAttempt, twoLinkAttempt } from "./two-links.js";

const PRICES = [0.5, 2, 4, 8, 16, 32, 64, 128, 400, 1600, 1e4, 1e6];
const CUTOFF_RATIO = 2;

/** On a path of more links than this, a search takes short cuts. */
export const LONG_PATH = 12;

/** A long path's stretches are split at a few places only: 4 to 8, or on a very long one 2 to 4. */
function spacingOn({ links: { length } }: PathHardware): (links: number) => number {
  if (length <= LONG_PATH) return () => 1;
  const places = length > 2 * LONG_PATH ? 2 : 4;
  return (links) => 2 ** Math.max(0, Math.floor(Math.log2(links / places)));
}

interface Draft extends Means {
  readonly tree: Tree;
}

/** Gives a tree's means. It may return the guess, which takes both children for links. */
export type Appraise = (tree: Tree, guess: Means) => Means;

/** Keeps the cheapest draft at each price. */
class Shortlist {
  private readonly costs = PRICES.map(() => Infinity);
  private readonly kept: Draft[] = [];

  offer(tree: Tree, { steps, visibility }: Means): void {
    const time = Math.log(steps);
    const loss = -Math.log(Math.max(Number.MIN_VALUE, visibility));
    let draft: Draft | undefined;
    for (let at = 0; at < PRICES.length; at++) {
      const cost = time + PRICES[at] * loss;
      if (!(cost < this.costs[at])) continue;
      draft ??= { tree, steps, visibility };
      this.costs[at] = cost;
      this.kept[at] = draft;
    }
  }

  /** Offers a join with each cut-off that could matter. */
  offerJoin(join: JoinTree, left: Means, right: Means): void {
    const offerWith = (cutoff: number): void => {
      const tree = { ...join, cutoff };
      this.offer(tree, meansOfAttempt(twoLinkAttempt(tree, left, right)));
    };
    offerWith(Infinity);
    const longest = Math.min(4 * Math.max(left.steps, right.steps), 4 / join.decay, 2 ** 52);
    const shortest = Math.min(longest, 1 / join.decay) / 1000;
    offerWith(0);
    for (let span = longest; span > Math.max(1, shortest); span /= CUTOFF_RATIO) {
      offerWith(Math.floor(span));
    }
  }

  get drafts(): Draft[] {
    return [...new Set(this.kept)];
  }
}

function shortlisted(drafts: readonly Draft[]): Draft[] {
  const shortlist = new Shortlist();
  for (const draft of drafts) shortlist.offer(draft.tree, draft);
  return shortlist.drafts;
}

/** Drafts for the whole path, with at most `rounds` rounds of distillation on any stretch. */
export function draftsOf(path: PathHardware, rounds: number, appraise: Appraise): Draft[] {
  const appraised = ({ drafts }: Shortlist): Draft[] =>
    drafts.map((draft) => {
      const { steps, visibility } = appraise(draft.tree, draft);
      return { tree: draft.tree, steps, visibility };
    });
  const withDistilled = (drafts: Draft[], roundsLeft: number): Draft[] => {
    if (roundsLeft === 0) return drafts;
    const distilled = new Shortlist();
    for (const pair of drafts) distilled.offerJoin(distillCopies(pair.tree, 0), pair, pair);
    return [...drafts, ...withDistilled(appraised(distilled), roundsLeft - 1)];
  };
  return overStretches<Draft[]>(
    path,
    (tree) => {
      const link = { tree, steps: 1 / tree.generation, visibility: tree.visibility };
      const drafts = withDistilled([link], rounds);
      return path.links.length === 1 ? drafts : shortlisted(drafts);
    },
    (splits, isWhole) => {
      const common = new Shortlist();
      // The whole path keeps the drafts of every last swap, for the variety of its starts.
      const shortlists = splits.map(({ repeater, left, right }) => {
        const shortlist = isWhole ? new Shortlist() : common;
        for (const a of left) {
          for (const b of right) {
            shortlist.offerJoin(swapOnPath(path, repeater, [a.tree, b.tree], 0), a, b);
          }
        }
        return shortlist;
      });
      const drafts = withDistilled([...new Set(shortlists)].flatMap(appraised), rounds);
      return isWhole ? drafts : shortlisted(drafts);
    },
    spacingOn(path),
  );
}
