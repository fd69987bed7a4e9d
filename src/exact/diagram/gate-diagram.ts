// The decision diagram of a block diagram. Parts are asked about in order of first appearance.
import type { BlockDiagram } from "../../network/block-diagram.js";
import { allowance, BYTES_PER_STATE } from "../budget.js";
import { FIRST_VALUE, KEY_STRIDE, StateTable, VALUE_STRIDE } from "../frontier/state-table.js";
import { DiagramWriter, FAILS, WORKS, type Diagram } from "./diagram.js";

/** Shared nodes, keyed by (part, low, high). The leaves sort after every part. */
class NodeStore {
  private readonly nodes: StateTable;
  private readonly choices: StateTable;

  constructor(partCount: number, memory: number) {
    const limit = allowance(memory, 2 * BYTES_PER_STATE, 0);
    this.nodes = new StateTable(limit);
    this.choices = new StateTable(limit);
    for (const leaf of [FAILS, WORKS]) this.nodes.find(partCount, leaf, leaf);
  }

  partOf(node: number): number {
    return this.nodes.keys[node * KEY_STRIDE];
  }

  /** Where `node` leads once `part`, which no earlier part precedes in it, has this outcome. */
  child(node: number, part: number, outcome: number): number {
    return this.partOf(node) === part ? this.nodes.keys[node * KEY_STRIDE + 1 + outcome] : node;
  }

  node(part: number, low: number, high: number): number {
    return low === high ? low : this.nodes.find(part, low, high);
  }

  /** The function "if `test` works then `yes` else `no`". */
  choose(test: number, yes: number, no: number): number {
    if (test === WORKS || yes === no) return yes;
    if (test === FAILS) return no;
    if (yes === WORKS && no === FAILS) return test;
    const place = this.choices.find(test, yes, no) * VALUE_STRIDE + FIRST_VALUE;
    if (this.choices.values[place] === 0) {
      const part = Math.min(this.partOf(test), this.partOf(yes), this.partOf(no));
      const low = this.choose(
        this.child(test, part, 0),
        this.child(yes, part, 0),
        this.child(no, part, 0),
      );
      const high = this.choose(
        this.child(test, part, 1),
        this.child(yes, part, 1),
        this.child(no, part, 1),
      );
      this.choices.values[place] = 1 + this.node(part, low, high);
    }
    return this.choices.values[place] - 1;
  }

  /** The function "at least `needed` of the inputs work". */
  atLeast(needed: number, inputs: readonly number[]): number {
    const enough: number[] = Array.from({ length: needed + 1 }, (_, k) =>
      k === 0 ? WORKS : FAILS,
    );
    for (let at = inputs.length - 1; at >= 0; at--) {
      const least = Math.max(1, needed - at);
      for (let k = Math.min(needed, inputs.length - at); k >= least; k--) {
        enough[k] = this.choose(inputs[at], enough[k - 1], enough[k]);
      }
    }
    return enough[needed];
  }
}

/** Copies out the nodes under `root`, the last part's first. */
function extract(store: NodeStore, root: number, partCount: number): Diagram {
  const reachable = new Set([root]);
  for (const node of reachable) {
    for (const outcome of [0, 1]) reachable.add(store.child(node, store.partOf(node), outcome));
  }
  const writer = new DiagramWriter();
  const numbers = new Map<number, number>();
  const renumbered = (node: number): number => numbers.get(node) ?? node;
  for (const node of [...reachable].sort((a, b) => store.partOf(b) - store.partOf(a))) {
    if (node <= WORKS) continue;
    const part = store.partOf(node);
    const [low, high] = [0, 1].map((outcome) => renumbered(store.child(node, part, outcome)));
    numbers.set(node, writer.add(part, low, high));
  }
  return writer.finish(renumbered(root), partCount);
}

export function gateDiagram(system: BlockDiagram, memory: number): Diagram {
  const store = new NodeStore(system.parts.length, memory);
  const built = new Map<string | BlockDiagram, number>(
    system.parts.map(({ name }, part) => [name, store.node(part, FAILS, WORKS)]),
  );
  const build = (input: string | BlockDiagram): number => {
    if (typeof input !== "string" && !built.has(input)) {
      built.set(input, store.atLeast(input.needed, input.inputs.map(build)));
    }
    return built.get(input) as number;
  };
  return extract(store, build(system), system.parts.length);
}
