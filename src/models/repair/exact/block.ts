// A block: parallel connections that break independently. It works while any of them does.
// An outcome is a bit mask over the observed steps, with bit j set if the block works at step j.
import type { Chance } from "../../../numeric/chance.js";
import type { Connection } from "./connection.js";
import { denoised, ONE, power, times, toNumber, type Fixed } from "./fixed-point.js";

/** An edge, a node or a risk under repair. Parts with equal parameters share one. */
export interface Block {
  readonly connection: Connection;
  readonly multiplicity: number;
}

/** For each set of the steps, the chance that a connection works at all of them. */
function workingThroughout(connection: Connection, steps: readonly number[]): Fixed[] {
  const chances = [ONE];
  steps.forEach((step, last) => {
    chances.push(connection.availability);
    for (let before = 0; before < last; before++) {
      const again = connection.worksAgain(step - steps[before]);
      for (let set = 1 << before; set < 2 << before; set++) {
        chances.push(times(chances[set], again));
      }
    }
  });
  return chances;
}

/** Calls `visit` for every set and each of its members, with the set that lacks that member. */
function eachMember(sets: number, visit: (set: number, without: number) => void): void {
  for (let bit = 1; bit < sets; bit *= 2) {
    for (let set = bit; set < sets; set = (set + 1) | bit) visit(set, set ^ bit);
  }
}

/** The chance of each outcome at these ascending steps, by inclusion and exclusion. */
export function blockOutcomes(block: Block, steps: readonly number[]): Fixed[] {
  const one = workingThroughout(block.connection, steps);
  eachMember(one.length, (set, without) => {
    one[set] = one[without] - one[set];
  });
  // Now `one` is the chance of being broken throughout a set, and a block is if all connections are.
  const all = one.map((chance) => power(chance, block.multiplicity));
  eachMember(all.length, (set, without) => {
    all[without] -= all[set];
  });
  return all.map(denoised).reverse();
}

/** The covariance of a block's states at two steps, from its four outcomes. */
export function outcomeCovariance([neither, first, second, both]: readonly Fixed[]): Fixed {
  return denoised(times(neither, both) - times(first, second));
}

/** Remembers `compute`, since most parts share their block with many others. */
export function oncePerBlock<Value>(compute: (block: Block) => Value): (block: Block) => Value {
  const known = new Map<Block, Value>();
  return (block) => {
    if (!known.has(block)) known.set(block, compute(block));
    return known.get(block) as Value;
  };
}

/** The stationary chances that a block works and is broken. */
export function blockChance(block: Block): Chance {
  const [fails, works] = blockOutcomes(block, [0]).map(toNumber);
  return { works, fails };
}
