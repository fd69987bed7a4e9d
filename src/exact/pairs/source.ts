// The pass down for one site: the chance of each state, split by the group that holds the site.
import type { Chance } from "../../numeric/chance.js";
import type { Site } from "./decisions.js";
import { fatesAt, groupAt } from "./joins.js";
import { FIRST_GROUP, GONE, GONE_JOINED, type Layer } from "./layers.js";

/** For each group of a level, the chance of its state with the site in it. Those that are gone count too. */
export type Whereabouts = Float64Array;

function afterArrival(layer: Layer, { ports, adrift }: Site, groups: number): Whereabouts {
  const after = new Float64Array(groups);
  after[GONE] = adrift;
  ports.forEach((share, port) => {
    const fates = fatesAt(layer, port);
    layer.weights.forEach((weight, state) => {
      after[fates[groupAt(layer, state, port)]] += share * weight;
    });
  });
  return after;
}

function afterLayer(layer: Layer, before: Whereabouts, groups: number): Whereabouts {
  const { ifFails, ifWorks } = layer;
  const { works, fails } = layer.chance;
  const after = new Float64Array(groups);
  for (let group = FIRST_GROUP; group < before.length; group++) {
    after[ifFails[group]] += fails * before[group];
    after[ifWorks[group]] += works * before[group];
  }
  after[GONE] += before[GONE] + before[GONE_JOINED];
  return after;
}

/** The whereabouts of a site of the layer at `home`, by the position of each later layer. */
export function trackSite(layers: readonly Layer[], home: number, site: Site): Whereabouts[] {
  const track: Whereabouts[] = [];
  for (let at = home + 1; at < layers.length; at++) {
    const groups = layers[at].ifWorks.length;
    track[at] =
      at === home + 1
        ? afterArrival(layers[home], site, groups)
        : afterLayer(layers[at - 1], track[at - 1], groups);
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
