import { LimitError } from "../../base/errors.js";
import { BestProtocol, shortfall } from "./best-result.js";
import { treeOf, withCutoffsOf } from "./convert.js";
import { LONGEST_WAIT } from "./exact/evaluate.js";
import { checkedMeans, DEFAULT_MEMORY_MB } from "./exact/solve.js";
import { BEST_CUTOFFS_OPTIONS, checkTiming, type BestCutoffsOptions } from "./options.js";
import { checkProtocol, type Protocol } from "./protocol.js";
import { highestVisibility, idealised, provedCutoffs } from "./search/bounds.js";
import { checked, polish, roughCutoffs } from "./search/cutoffs.js";
import { scoreFor, suffices } from "./search/goal.js";
import { roughJudge } from "./search/judge.js";
import { joinsOf } from "./tree.js";

const MOST_CUTOFFS = 100;

/**
 * The cut-offs that give a tree its highest key rate, or the most pairs of a least fidelity. They
 * replace the tree's own. The copies of a subtree that is passed twice get the same ones.
 */
export function bestCutoffs(protocol: Protocol, options: BestCutoffsOptions): BestProtocol {
  checkProtocol(protocol, "The first argument of bestCutoffs");
  const timing = checkTiming(options, "bestCutoffs", BEST_CUTOFFS_OPTIONS);
  const { leastFidelity, memory = DEFAULT_MEMORY_MB } = options;
  const facts = { ...timing, leastFidelity, memory, warnings: [] };
  const tree = treeOf(protocol, timing);
  const count = joinsOf(tree).length;
  if (count > MOST_CUTOFFS) {
    throw new LimitError(
      `The protocol has ${count} cut-offs to choose, past the limit of ${MOST_CUTOFFS}. Pass equal ` +
        "subtrees as one object, so that they share theirs.",
    );
  }

  const score = scoreFor(leastFidelity);
  const aim = leastFidelity === undefined ? "give any key" : "reach the least fidelity";
  const highest = highestVisibility(tree);
  if (!suffices(highest, score)) {
    const reason = `No cut-offs ${aim}: ${shortfall(highest, leastFidelity)}.`;
    return new BestProtocol({ ...facts, optimal: true }, reason);
  }
  // If even the shortest waits do not fit the budget, this refuses before the search.
  checkedMeans(idealised(tree), memory);
  const proved = provedCutoffs(tree, score);
  const found = proved
    ? checked(proved, score, memory)
    : polish(roughCutoffs(tree, roughJudge(score)).tree, score, memory);
  if (!found || found.score <= 0) {
    const reason = `No cut-offs were found that ${aim} with a mean wait below ${LONGEST_WAIT} steps.`;
    return new BestProtocol({ ...facts, optimal: false }, reason);
  }
  return new BestProtocol(
    { ...facts, optimal: proved !== undefined },
    { protocol: withCutoffsOf(protocol, found.tree), means: found.means },
  );
}
