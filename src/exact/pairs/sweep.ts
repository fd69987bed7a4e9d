// The pairs of one piece. A pass down records how the frontier's groups evolve, and a pass up finds
// the chances that they are joined later. Where the two meet at a site, they give its answer.
// The idea is that of Nakamura, Inoue, Nishino and Yasuda, for clients and servers.
import { allowance } from "../budget.js";
import type { Decision } from "./decisions.js";
import { Joins } from "./joins.js";
import { recordLayers, type Layer } from "./layers.js";
import { meet, trackSite } from "./source.js";
import { Targets, type Answer } from "./targets.js";

/** Two fates, a share of its state's record, its chance of holding the source, and room to work. */
const BYTES_PER_GROUP = 28;
/** More targets at once than this gain nothing, since their rows leave the processor's cache. */
const MOST_TARGETS = 16;
/** A target has two chances for each group, on two levels. */
const BYTES_PER_TARGET = 32;
/** The share of the memory budget that the targets may take. */
const TARGETS_SHARE = 0.25;

/** Hears the share of a piece's work that is done. */
export type Report = (done: number) => void;

export function expectedGroups(decisions: readonly Decision[]): number {
  return decisions.reduce((sum, decision) => sum + decision.expectedGroups, 0);
}

function record(decisions: readonly Decision[], memory: number, report: Report): Layer[] {
  const groups = allowance(memory, BYTES_PER_GROUP, expectedGroups(decisions));
  return recordLayers(decisions, groups, (step) => report(step / decisions.length));
}

function widest(layers: readonly Layer[]): number {
  return layers.reduce((most, { ifWorks }) => Math.max(most, ifWorks.length), 0);
}

/** Answers the pairs within a layer's strand that begin at these of its sites. */
function answerStrand(layer: Layer, joins: Joins, from: Iterable<number>, answer: Answer): void {
  const { strand } = layer;
  if (!strand || strand.inner.length < 2) return;
  const around = joins.around(layer);
  for (const one of from) {
    strand.rowOf(one, around).forEach((chance, other) => {
      if (other !== one) answer(strand.inner[one], strand.inner[other], chance);
    });
  }
}

/** Answers the pairs of one node with every other. Throws a `BudgetError` past `memory` MB. */
export function sweepRow(
  decisions: readonly Decision[],
  source: number,
  memory: number,
  answer: Answer,
  report: Report,
): void {
  const layers = record(decisions, memory, (done) => report(done / 2));
  const home = layers.findIndex(({ sites }) => sites.some(({ node }) => node === source));
  const position = layers[home].sites.findIndex(({ node }) => node === source);
  const site = layers[home].sites[position];
  const track = trackSite(layers, home, site);
  const reportAt = (at: number): void => report(1 - at / layers.length / 2);

  const joins = new Joins();
  for (let at = layers.length - 1; at > home; at--) {
    for (const later of layers[at].sites) {
      answer(source, later.node, meet(track[at], joins.toSite(layers[at], later)));
    }
    joins.climb(layers[at]);
    reportAt(at);
  }
  answerStrand(layers[home], joins, [position], answer);

  const targets = new Targets(1, widest(layers));
  targets.add(source, joins.toSite(layers[home], site));
  for (let at = home - 1; at >= 0; at--) {
    targets.climb(layers[at], answer);
    reportAt(at);
  }
}

/** Answers every pair, in at least one of its two orders. Throws a `BudgetError` past `memory` MB. */
export function sweepAll(
  decisions: readonly Decision[],
  memory: number,
  answer: Answer,
  report: Report,
): void {
  const layers = record(decisions, memory, (done) => report(done / 10));
  const groups = widest(layers);
  const fitting = Math.floor((TARGETS_SHARE * memory * 2 ** 20) / (BYTES_PER_TARGET * groups));
  const targets = new Targets(Math.max(1, Math.min(MOST_TARGETS, fitting)), groups);

  const joins = new Joins();
  for (let at = layers.length - 1; at >= 0; at--) {
    const layer = layers[at];
    targets.climb(layer, answer);
    answerStrand(layer, joins, layer.sites.keys(), answer);
    for (const site of layer.sites) {
      targets.add(site.node, joins.toSite(layer, site));
      if (!targets.isFull) continue;
      for (let earlier = at - 1; earlier >= 0; earlier--) targets.climb(layers[earlier], answer);
      targets.clear();
    }
    joins.climb(layer);
    // A site's work is the layers before it.
    report(1 - 0.9 * (at / layers.length) ** 2);
  }
}
