// The pass down for one site: the chance of each state, split by the group that holds the site.
import type { Chance } from "../../numeric/chance.js";
import { Arena } from "./arena.js";
import type { Site } from "./decisions.js";
import { fatesAt, groupAt } from "./joins.js";
import type { Layer } from "./layers.js";
import { FIRST_GROUP, GONE, GONE_JOINED } from "./states.js";

/** For each group of a level, the chance of its state with the site in it. Those that are gone count too. */
export type Whereabouts = Float64Array;

function arrive(layer: Layer, { ports, adrift }: Site, after: Whereabouts): void {
  after[GONE] = adrift;
  ports.forEach((share, port) => {
    const fates = fatesAt(layer, port);
    layer.weights.forEach((weight, state) => {
      after[fates[groupAt(layer, state, port)]] += share * weight;
    });
  });
}

function descend(layer: Layer, before: Whereabouts, after: Whereabouts): void {
  const { ifFails, ifWorks } = layer;
  const { works, fails } = layer.chance;
  for (let group = FIRST_GROUP; group < before.length; group++) {
    after[ifFails[group]] += fails * before[group];
    after[ifWorks[group]] += works * before[group];
  }
  after[GONE] += before[GONE] + before[GONE_JOINED];
}

/** The whereabouts of a site of the layer at `home`, by the position of each later layer. */
export function trackSite(layers: readonly Layer[], home: number, site: Site): Whereabouts[] {
  const arena = new Arena();
  const track: Whereabouts[] = [];
  for (let at = home + 1; at < layers.length; at++) {
    track[at] = arena.numbers(layers[at].ifWorks.length);
    if (at === home + 1) arrive(layers[home], site, track[at]);
    else descend(layers[at - 1], track[at - 1], track[at]);
  }
  return track;
}

/** The chances that the site is joined to another, whose `reach` is from `Joins.toSite`. */
export function meet(whereabouts: Whereabouts, reach: Float64Array): Chance {
  let works = 0;
  let fails = 0;
  for (let group = FIRST_GROUP; group < whereabouts.length; group++) {
    works += whereabouts[group] * reach[2 * group];
    fails += whereabouts[group] * reach[2 * group + 1];
  }
  return { works, fails: fails + whereabouts[GONE] + whereabouts[GONE_JOINED] };
}
