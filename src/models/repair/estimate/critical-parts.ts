import { WORKS, type Diagram } from "../../../exact/diagram/diagram.js";

/** Finds the parts whose change alone would change the state of the system. */
export class CriticalParts {
  /** Per node: the last search that came to it, and the leaf to which it then led. */
  private readonly seenIn: Float64Array;
  private readonly leaves: Uint8Array;
  private search = 0;

  constructor(private readonly diagram: Diagram) {
    this.seenIn = new Float64Array(diagram.size);
    this.leaves = new Uint8Array(diagram.size);
  }

  /** `states` has 1 for each part that works. */
  find(states: Uint8Array): number[] {
    const { root, part, low, high } = this.diagram;
    this.search++;
    const leaf = this.leafFrom(root, states);
    const critical: number[] = [];
    for (let node = root; node > WORKS; node = states[part[node]] ? high[node] : low[node]) {
      // A repair cannot break the system, nor a break mend it.
      if (states[part[node]] !== leaf) continue;
      const turned = leaf === WORKS ? low[node] : high[node];
      if (this.leafFrom(turned, states) !== leaf) critical.push(part[node]);
    }
    return critical;
  }

  /** Paths soon join one that was followed before, so a search costs only a few of them. */
  private leafFrom(start: number, states: Uint8Array): number {
    const { part, low, high } = this.diagram;
    const { seenIn, leaves, search } = this;
    let end = start;
    while (end > WORKS && seenIn[end] !== search) end = states[part[end]] ? high[end] : low[end];
    const leaf = end > WORKS ? leaves[end] : end;
    for (let node = start; node !== end; node = states[part[node]] ? high[node] : low[node]) {
      seenIn[node] = search;
      leaves[node] = leaf;
    }
    return leaf;
  }
}
