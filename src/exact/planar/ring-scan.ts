// The scan of a planar mesh. Every grouping has a fixed place in an array, so none is searched for.
import { trackProgress } from "../../base/progress.js";
import { CERTAIN, opposite, type Chance } from "../../numeric/chance.js";
import { CATALAN, MEGABYTE } from "../budget.js";
import type { Graph } from "../graph.js";
import type { RingPlan, RingStep } from "./ring-plan.js";
import { RingStates } from "./ring-states.js";

/** The memory of a scan: two arrays of probabilities, and room for the rankings and blocks. */
export function ringMegabytes({ widest }: RingPlan): number {
  const tables = 64 * widest * 2 ** widest;
  return (8 * (CATALAN[widest] + CATALAN[widest - 1]) + tables) / MEGABYTE;
}

/** The chance that the terminals are connected, in a mesh of which only edges fail. */
export function scanRing({ nodes, edges }: Graph<Chance>, plan: RingPlan): Chance {
  const states = new RingStates(plan.widest);
  // Where every node is a terminal, one that leaves alone is lost. Otherwise only relays leave.
  const terminalsLeave = nodes.every((node) => node.terminal);
  let stranded = 0;
  const cutOff = (place: number, chance: Chance): void => {
    if (terminalsLeave) stranded += states.dropAlone(place, chance);
    states.isolate(place, chance);
  };
  const take = (step: RingStep): void => {
    switch (step.kind) {
      case "arrive":
        return states.insert(step.place);
      case "edge":
        return states.join(step.place, edges[step.edge].value);
      case "handover":
        // The newcomer is in the group of the node that it replaces, unless their edge fails.
        return cutOff(step.place, opposite(edges[step.edge].value));
      case "leave":
        cutOff(step.place, CERTAIN);
        return states.remove(step.place);
    }
  };

  const progress = trackProgress("Exact reliability");
  let done = 0;
  try {
    for (const step of plan.steps) {
      take(step);
      done += CATALAN[step.width];
      progress(done / (plan.cost + 1));
    }
  } finally {
    progress(1);
  }
  const { works, fails } = states.connected();
  return { works, fails: fails + stranded };
}
