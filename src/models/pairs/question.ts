// Checks what is asked, before any method is chosen.
import { checkChoice, checkOptions, refusal } from "../../base/checks.js";
import { InputError, LimitError, quote } from "../../base/errors.js";
import { checkMemory } from "../../exact/budget.js";
import type { ChanceOptions } from "../../network/attributes/chances.js";
import { DisjointSets } from "../../network/disjoint-sets.js";
import { Network, Route } from "../../network/network.js";
import { isStation } from "../../network/part.js";
import { formatCount } from "../../numeric/format.js";
import { checkSampling, samplesWithin, type Sampling } from "../../numeric/simulation/random.js";
import type { AvailabilityValues } from "../availability/parts.js";
import { countPairs, type Layout } from "./layout.js";
import { measureOf, pairParts, VALUE_OPTIONS, type Measure, type PairParts } from "./parts.js";

/** The options of `pairs`, beside the values of the parts. */
export interface PairsOptions {
  /** The site from which to reach all others, by id or label. By default all pairs are answered. */
  readonly from?: string | number;
  /** By default "availability" if an option gives an MTBF, an MTTR or a cut rate, and else "reliability". */
  readonly measure?: "reliability" | "availability";
  /** The method is by default exact within the memory budget, and simulation past it. */
  readonly method?: "exact" | "simulate";
  /** The exact engine's memory budget in MB. By default 1024. */
  readonly memory?: number;
  /** The number of samples of a simulation. By default 20,000, and fewer on large networks. */
  readonly samples?: number;
  /** The seed of a simulation. By default 1. */
  readonly seed?: number;
}

export type AnyPairsOptions = PairsOptions & (ChanceOptions | AvailabilityValues);

/** What a result is about. */
export interface Subject {
  readonly network: Network;
  readonly measure: Measure;
  /** The position of each site in the network's nodes. */
  readonly nodes: readonly number[];
  readonly layout: Layout;
}

export interface Question extends Subject, PairParts {
  readonly memory: number;
  readonly sampling: Sampling;
}

const OPTIONS = ["from", "measure", "method", "memory", "samples", "seed"];
/** Beyond this, the table of all pairs outgrows the heap, and its JSON the longest string. */
const MOST_SITES = 1500;
const MOST_SAMPLES = 1e12;

function checkNetwork(network: unknown): Network {
  if (network instanceof Network) return network;
  if (network instanceof Route) {
    throw new InputError(
      `pairs got the route ${quote(network.name)}, but it chooses the terminals itself. Give it ` +
        "route.network.",
    );
  }
  const rule = network instanceof Promise ? "awaited first" : "a network";
  throw refusal(network, "The first argument of pairs", rule);
}

/** The positions of the sites in the network's nodes, of which there must be two or more. */
export function checkSites({ name, nodes }: Network): number[] {
  const sites = [...nodes.keys()].filter((node) => !isStation(nodes[node]));
  if (sites.length >= 2) return sites;
  throw new InputError(
    `The network ${quote(name)} has ${formatCount(sites.length, "site")}, but a pair needs two.`,
  );
}

/** The position among the sites, which are at `nodes`, of the one with this id or label. */
export function siteNamed(
  network: Network,
  nodes: readonly number[],
  name: string | number,
): number {
  const site = nodes.indexOf(network.indexOf(name));
  if (site >= 0) return site;
  throw new InputError(`The node ${quote(name)} is a midpoint station, which is no site.`);
}

function layoutOf(network: Network, nodes: readonly number[], from: PairsOptions["from"]): Layout {
  const sites = nodes.length;
  if (from !== undefined) return { sites, from: siteNamed(network, nodes, from) };
  if (sites <= MOST_SITES) return { sites };
  throw new LimitError(
    `The network ${quote(network.name)} has ${sites} sites, past the limit of ${MOST_SITES} for ` +
      'all pairs. Ask for one site\'s pairs with the option "from" (--from).',
  );
}

/** The default is a few seconds' work, whatever the size. Most pairs cost a sample nothing. */
function defaultSamples(parts: number, layout: Layout): number {
  const size = parts + countPairs(layout) / 100;
  return samplesWithin(2.5e7, size);
}

function warnIfApart(network: Network, nodes: readonly number[], { from = 0 }: Layout): string[] {
  const components = new DisjointSets(network.nodes.length);
  for (const { ends } of network.edges) components.union(ends[0], ends[1]);
  const apart = nodes.filter((node) => components.find(node) !== components.find(nodes[from]));
  if (apart.length === 0) return [];
  const [source, first] = [nodes[from], apart[0]].map((node) => quote(network.nodes[node].name));
  const more = apart.length > 1 ? ` and ${formatCount(apart.length - 1, "more site")}` : "";
  return [
    `The network has several components: no path leads from ${source} to ${first}${more}, ` +
      "whichever parts work.",
  ];
}

export function poseQuestion(network: Network, options: AnyPairsOptions): Question {
  checkNetwork(network);
  const measure = measureOf(options);
  checkOptions(options, `pairs, for the ${measure},`, [...VALUE_OPTIONS[measure], ...OPTIONS]);
  const { from, method } = options;
  if (method !== undefined) checkChoice(method, "The method", ["exact", "simulate"]);
  const nodes = checkSites(network);
  const layout = layoutOf(network, nodes, from);
  const parts = pairParts(network, nodes, measure, options);
  const usual = defaultSamples(parts.chances.length, layout);
  return {
    network,
    measure,
    nodes,
    layout,
    ...parts,
    memory: checkMemory(options.memory),
    sampling: checkSampling(options, usual, { most: MOST_SAMPLES }),
    warnings: [...parts.warnings, ...warnIfApart(network, nodes, layout)],
  };
}
