// Draws configurations in which the terminals are connected, each with the chance of that. Broken
// ones add nothing to a mean rate, so a network that seldom works costs no more draws.
import { LimitError } from "../../base/errors.js";
import { withinBudget } from "../../exact/budget.js";
import { WORKS, type Diagram } from "../../exact/diagram/diagram.js";
import { worksWhen } from "../../exact/walk/downward.js";
import { evaluateNodes, sumUpward, weightsOf } from "../../exact/walk/upward.js";
import type { Chance } from "../../numeric/chance.js";
import { positionAmong, type Random } from "../../numeric/simulation/random.js";
import { connectivity, connects, liveConnections, type Hardware } from "./hardware.js";
import { total, type PartLaw } from "./states.js";

export interface Draw {
  /** The connections of each edge that can be used. Past the memory budget they may join no path. */
  readonly connections: readonly number[];
  /** What its rate is multiplied by, for the mean over draws to be the mean rate. */
  readonly weight: number;
}

const MOST_REJECTIONS = 10_000;

/** Which parts work, given that the system does, or does not: `onward` is that chance per node. */
function drawWorking(
  diagram: Diagram,
  chances: readonly Chance[],
  onward: Float64Array,
  random: Random,
): boolean[] {
  const working = chances.map(({ works }) => random() < works);
  worksWhen(diagram, (part, node) => {
    working[part] = random() * onward[node] < chances[part].works * onward[diagram.high[node]];
    return working[part];
  });
  return working;
}

/** The chances that a part works now, given the side of its earlier state. */
function chanceNow(law: PartLaw, side: keyof Chance): Chance {
  const broken = law[0].connections === 0 ? law[0][side] : 0;
  const working = total(law.filter(({ connections }) => connections > 0))[side];
  return { works: working / (working + broken), fails: broken / (working + broken) };
}

/** How many connections work, given that some do. */
function drawConnections(law: PartLaw, side: keyof Chance, random: Random): number {
  const states = law.filter((state) => state.connections > 0 && state[side] > 0);
  const weights = states.map((state) => state[side]);
  const at = positionAmong(weights, random() * total(states)[side]);
  return (states[at] ?? states[0]).connections;
}

/** Without a diagram, earlier states are drawn until one meets the condition. */
function rejectionSampler(hardware: Hardware, earlier: Chance[]): (random: Random) => boolean[] {
  return (random) => {
    for (let tries = 0; tries < MOST_REJECTIONS; tries++) {
      const worked = earlier.map(({ fails }) => random() > fails);
      const usable = liveConnections(hardware, worked.map(Number));
      if (connects(hardware, usable) === (hardware.previous === "works")) return worked;
    }
    throw new LimitError(
      `That previous state did not occur in ${MOST_REJECTIONS} tries, and the network's diagram, ` +
        `which would find it, needs more than ${hardware.memory} MB. Raise the option "memory" (--memory MB).`,
    );
  };
}

export function configurationSampler(hardware: Hardware): (random: Random) => Draw {
  const { laws, previous } = hardware;
  const diagram = withinBudget(() => connectivity(hardware));
  const earlier = laws.map(total);
  const given = (worked: readonly boolean[]): ((random: Random) => Draw) => {
    const sides = worked.map((did) => (did ? "works" : "fails"));
    const chances = laws.map((law, part) => chanceNow(law, sides[part]));
    const onward = diagram && sumUpward(diagram, weightsOf(chances), WORKS);
    return (random) => {
      const weight = diagram && onward ? onward[diagram.root] : 1;
      if (weight === 0) return { connections: hardware.ends.map(() => 0), weight };
      const working =
        diagram && onward
          ? drawWorking(diagram, chances, onward, random)
          : chances.map(({ works }) => random() < works);
      const parts = laws.map((law, part) =>
        working[part] ? drawConnections(law, sides[part], random) : 0,
      );
      return { connections: liveConnections(hardware, parts), weight };
    };
  };
  if (earlier.every(({ fails }) => fails === 0)) return given(laws.map(() => true));
  if (!diagram) {
    const drawEarlier = rejectionSampler(hardware, earlier);
    return (random) => given(drawEarlier(random))(random);
  }
  const condition = evaluateNodes(diagram, earlier)[previous];
  return (random) => given(drawWorking(diagram, earlier, condition, random))(random);
}
