// A risk is open while some of its edges are decided and some are not. Each open risk doubles the states.

/** The ends of each edge of a risk. An edge is decided when both are placed. */
export type RiskSpan = readonly (readonly [number, number])[];

/** The numbers of risks that open and that close when a node is placed. One may do both. */
export interface RiskChange {
  readonly opened: number;
  readonly closed: number;
}

export const NO_CHANGE: RiskChange = { opened: 0, closed: 0 };

export class OpenRisks {
  private readonly spansAt = new Map<number, RiskSpan[]>();

  constructor(spans: readonly RiskSpan[]) {
    for (const span of spans) {
      for (const node of new Set(span.flat())) {
        this.spansAt.set(node, [...(this.spansAt.get(node) ?? []), span]);
      }
    }
  }

  /** What placing `node` changes. `marks` holds `unplaced` for the nodes that are not yet placed. */
  change(node: number, marks: Int32Array, unplaced: number): RiskChange {
    let opened = 0;
    let closed = 0;
    for (const span of this.spansAt.get(node) ?? []) {
      let before = 0;
      let after = 0;
      for (const [a, b] of span) {
        const hasA = marks[a] !== unplaced;
        const hasB = marks[b] !== unplaced;
        if (hasA && hasB) before++;
        if ((hasA || a === node) && (hasB || b === node)) after++;
      }
      if (before === 0 && after > 0) opened++;
      if (after === span.length) closed++;
    }
    return { opened, closed };
  }
}
