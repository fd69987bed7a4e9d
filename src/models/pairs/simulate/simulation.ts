// Pairs by sampling. One draw of all parts answers every pair, and a tally counts the draws in which
// each was apart.
import { routeShape, type RouteShape } from "../../../network/shape.js";
import {
  inLanes,
  MOST_LANES,
  splitIntoLanes,
  type LaneSimulation,
} from "../../../numeric/simulation/lanes.js";
import type { NotedPlan } from "../../../numeric/simulation/plan.js";
import type { Random, Sampling } from "../../../numeric/simulation/random.js";
import { countPairs, placeOf, type Layout } from "../layout.js";
import { Links } from "../links.js";
import type { Measure } from "../parts.js";
import type { Question } from "../question.js";

/** All that turns the totals into a result. */
export interface SimulationSettings extends Sampling {
  readonly name: string;
  readonly measure: Measure;
  readonly layout: Layout;
  /** Each site's `label` is its name. */
  readonly sites: readonly { readonly id: string; readonly label: string }[];
}

interface Inputs extends Sampling {
  /** Its terminals are the sites. */
  readonly shape: RouteShape;
  readonly layout: Layout;
  /** The chance of failing of each part, and of each site as an end of a pair. */
  readonly parts: readonly number[];
  readonly ends: readonly number[];
}

/** Every lane's tally is kept until the end, so many pairs get few lanes. */
const MOST_COUNTS = 8e6;

function lanesFor({ samples, layout }: Inputs): number[] {
  const fitting = Math.max(1, Math.floor(MOST_COUNTS / countPairs(layout)));
  return splitIntoLanes(samples, Math.min(MOST_LANES, fitting));
}

function drawStates(failing: readonly number[], working: Uint8Array, random: Random): void {
  for (let at = 0; at < failing.length; at++) {
    working[at] = failing[at] === 0 || random() > failing[at] ? 1 : 0;
  }
}

function sampler({
  shape,
  layout,
  parts,
  ends,
}: Inputs): (random: Random, apart: number[]) => void {
  const nodes = shape.terminals;
  const links = new Links(shape);
  const working = new Uint8Array(parts.length);
  const endWorks = new Uint8Array(ends.length);
  /** The sites whose pairs this sample has counted. */
  const counted = new Uint8Array(ends.length);

  const countRow = (from: number, apart: number[]): void => {
    counted[from] = 1;
    links.startAt(nodes[from]);
    for (let to = 0; to < nodes.length; to++) {
      if (counted[to] || (endWorks[from] && endWorks[to] && links.reaches(nodes[to]))) continue;
      apart[placeOf(layout, from, to)]++;
    }
  };
  return (random, apart) => {
    drawStates(parts, working, random);
    drawStates(ends, endWorks, random);
    links.set(working);
    counted.fill(0);
    if (layout.from !== undefined) return countRow(layout.from, apart);
    // Two working sites of the largest group are connected, which settles most pairs.
    const isCentral = links.inLargestGroup();
    nodes.forEach((node, site) => {
      if (!endWorks[site] || !isCentral(node)) countRow(site, apart);
    });
  };
}

export function createSimulation(inputs: Inputs): LaneSimulation {
  const draw = sampler(inputs);
  return inLanes(lanesFor(inputs), inputs.seed, (count, random, advance) => {
    const apart = Array<number>(countPairs(inputs.layout)).fill(0);
    for (let sample = 1; sample <= count; sample++) {
      draw(random, apart);
      advance(sample);
    }
    return apart;
  });
}

export function planSimulation(question: Question): NotedPlan<SimulationSettings> {
  const { network, measure, nodes, layout, sampling } = question;
  const inputs = {
    shape: routeShape(question.route),
    layout,
    parts: question.chances.map(({ fails }) => fails),
    ends: question.ends.map(({ fails }) => fails),
    ...sampling,
  };
  const sites = nodes
    .map((node) => network.nodes[node])
    .map(({ id, name }) => ({ id, label: name }));
  return {
    task: "Simulating",
    module: import.meta.url,
    inputs,
    simulation: createSimulation(inputs),
    settings: { name: network.name, measure, layout, sites, ...sampling },
    warnings: question.warnings,
  };
}
