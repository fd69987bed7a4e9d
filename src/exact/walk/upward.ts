import { balanced, type Chance } from "../../numeric/chance.js";
import { FAILS, WORKS, type Diagram } from "../diagram/diagram.js";

/** For every node, the chances that the system works and fails from there. */
export interface NodeChances {
  readonly works: Float64Array;
  readonly fails: Float64Array;
}

/** `chances` is in the order of `system.parts`. Only sums and products occur, so no digit is lost. */
export function evaluateNodes(diagram: Diagram, chances: readonly Chance[]): NodeChances {
  const { size, part, low, high } = diagram;
  const works = new Float64Array(size);
  const fails = new Float64Array(size);
  works[WORKS] = fails[FAILS] = 1;
  for (let node = 2; node < size; node++) {
    const chance = chances[part[node]];
    works[node] = chance.works * works[high[node]] + chance.fails * works[low[node]];
    fails[node] = chance.works * fails[high[node]] + chance.fails * fails[low[node]];
  }
  return { works, fails };
}

/** The chances that the system works and fails. */
export function evaluate(diagram: Diagram, chances: readonly Chance[]): Chance {
  const { works, fails } = evaluateNodes(diagram, chances);
  return balanced({ works: works[diagram.root], fails: fails[diagram.root] });
}

/** Carries any kind of value up from the leaves, and lets go of each once its parents have it. */
export function fold<Value>(
  diagram: Diagram,
  leaves: { readonly fails: Value; readonly works: Value },
  combine: (part: number, ifFailed: Value, ifWorking: Value) => Value,
): Value {
  const { size, part, low, high } = diagram;
  const lastParent = new Int32Array(size);
  for (let node = 2; node < size; node++) lastParent[low[node]] = lastParent[high[node]] = node;
  const values: (Value | undefined)[] = [leaves.fails, leaves.works];
  for (let node = 2; node < size; node++) {
    values.push(combine(part[node], values[low[node]] as Value, values[high[node]] as Value));
    if (lastParent[low[node]] === node) values[low[node]] = undefined;
    if (lastParent[high[node]] === node) values[high[node]] = undefined;
  }
  return values[diagram.root] as Value;
}
