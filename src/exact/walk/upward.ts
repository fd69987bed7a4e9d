// The way up a diagram, from its leaves to its root: with numbers, or with any kind of value.
import { balanced, type Chance } from "../../numeric/chance.js";
import type { Diagram } from "../diagram/diagram.js";
import { FAILS, WORKS } from "../frontier/frontier.js";

/** Per part, the weights of its two states. As a rule they are its chances. */
export interface Weights {
  readonly works: Float64Array;
  readonly fails: Float64Array;
}

/** For every node, the chances that the system works and fails from there. */
export interface NodeChances {
  readonly works: Float64Array;
  readonly fails: Float64Array;
}

/** A chance below this is the smaller of its pair, whatever the rounding. */
const CLEARLY_SMALLER = 0.49;

/** Allocating costs more than evaluating a small diagram, which a search does very often. */
const SMALL = 1024;
const SCRATCH = {
  weights: { works: new Float64Array(SMALL), fails: new Float64Array(SMALL) },
  values: new Float64Array(SMALL),
};

/** `chances` is in the order of `system.parts`. */
export function weightsOf(chances: readonly Chance[], into?: Weights): Weights {
  const works = into?.works ?? new Float64Array(chances.length);
  const fails = into?.fails ?? new Float64Array(chances.length);
  for (let part = 0; part < chances.length; part++) {
    works[part] = chances[part].works;
    fails[part] = chances[part].fails;
  }
  return { works, fails };
}

/**
 * For every node, the weight of all paths from it to one leaf. Only sums and products occur, so no
 * digit is lost. A caller in a tight loop passes `values` to be filled.
 */
export function sumUpward(
  diagram: Diagram,
  { works, fails }: Weights,
  leaf: typeof WORKS | typeof FAILS,
  values: Float64Array = new Float64Array(diagram.size),
): Float64Array {
  const { size, part, low, high } = diagram;
  values[FAILS] = leaf === FAILS ? 1 : 0;
  values[WORKS] = leaf === WORKS ? 1 : 0;
  for (let node = 2; node < size; node++) {
    values[node] = works[part[node]] * values[high[node]] + fails[part[node]] * values[low[node]];
  }
  return values;
}

export function evaluateNodes(diagram: Diagram, chances: readonly Chance[]): NodeChances {
  const weights = weightsOf(chances);
  return { works: sumUpward(diagram, weights, WORKS), fails: sumUpward(diagram, weights, FAILS) };
}

/** The chances that the system works and fails. The larger follows from the smaller. */
export function evaluate(diagram: Diagram, chances: readonly Chance[]): Chance {
  const scratch = Math.max(diagram.size, chances.length) <= SMALL ? SCRATCH : undefined;
  const weights = weightsOf(chances, scratch?.weights);
  const values = sumUpward(diagram, weights, FAILS, scratch?.values);
  const fails = values[diagram.root];
  if (fails < CLEARLY_SMALLER) return { works: 1 - fails, fails };
  return balanced({ works: sumUpward(diagram, weights, WORKS, values)[diagram.root], fails });
}

/** Per node, the last node that has it as a child. After that its value is not needed. */
function lastParents({ size, low, high }: Diagram): Int32Array {
  const lastParent = new Int32Array(size);
  for (let node = 2; node < size; node++) {
    lastParent[low[node]] = node;
    lastParent[high[node]] = node;
  }
  return lastParent;
}

/** Carries any kind of value up from the leaves, and lets go of each once its parents have it. */
export function fold<Value>(
  diagram: Diagram,
  leaves: { readonly fails: Value; readonly works: Value },
  combine: (part: number, ifFailed: Value, ifWorking: Value, node: number) => Value,
): Value {
  const { size, part, low, high } = diagram;
  const lastParent = lastParents(diagram);
  const values: (Value | undefined)[] = [leaves.fails, leaves.works];
  for (let node = 2; node < size; node++) {
    values.push(combine(part[node], values[low[node]] as Value, values[high[node]] as Value, node));
    if (lastParent[low[node]] === node) values[low[node]] = undefined;
    if (lastParent[high[node]] === node) values[high[node]] = undefined;
  }
  return values[diagram.root] as Value;
}

/** The most values that `fold` holds at one time. */
export function mostHeld(diagram: Diagram): number {
  const { low, high } = diagram;
  const lastParent = lastParents(diagram);
  let held = 2;
  let most = 0;
  fold(diagram, { fails: 0, works: 0 }, (_part, _ifFailed, _ifWorking, node) => {
    held += 1 - Number(lastParent[low[node]] === node) - Number(lastParent[high[node]] === node);
    most = Math.max(most, held);
    return 0;
  });
  return most;
}
