// A band is a range of counts of a part's working connections within which the system cannot tell a
// difference. For connectivity there are two: none, and one or more.
import { FAILS, type WORKS } from "../../../exact/diagram/diagram.js";

/** A decision diagram whose nodes branch on a part's band. It is numbered as a `Diagram` is. */
export interface BandDiagram {
  readonly root: number;
  readonly size: number;
  readonly part: ArrayLike<number>;
  /** By band, then by node: the next node. */
  readonly next: readonly ArrayLike<number>[];
}

/** A diagram without nodes, for a system that can never work. */
export const NEVER_WORKS: BandDiagram = { root: FAILS, size: 2, part: [-1, -1], next: [] };

/** A scan's question about one part. */
export interface BandStep<State> {
  readonly part: number;
  readonly bands: number;
  follow(state: State, band: number): State | typeof FAILS | typeof WORKS;
}

export interface BandScan<State> {
  readonly start: State;
  readonly steps: readonly BandStep<State>[];
  /** The same for states that have the same future. */
  keyOf(state: State): string;
  /** Hears of a step's branches before any is followed, and throws if there are too many. */
  pay(state: State, branches: number): void;
}

/** For each step and state, where each band leads: a leaf, or 2 + a state of the next step. */
function recordLayers<State extends object>(scan: BandScan<State>): number[][][] {
  let states = [scan.start];
  return scan.steps.map((step) => {
    for (const state of states) scan.pay(state, step.bands);
    const numbers = new Map<string, number>();
    const reached: State[] = [];
    const layer = states.map((state) =>
      Array.from({ length: step.bands }, (_, band) => {
        const next = step.follow(state, band);
        if (typeof next === "number") return next;
        const key = scan.keyOf(next);
        const known = numbers.get(key);
        if (known !== undefined) return known;
        reached.push(next);
        numbers.set(key, 1 + reached.length);
        return 1 + reached.length;
      }),
    );
    states = reached;
    return layer;
  });
}

/** Collects a diagram's nodes, children first. */
export class BandWriter {
  private readonly part = [-1, -1];
  private readonly children: (readonly number[])[] = [[], []];

  add(asked: number, onward: readonly number[]): number {
    this.children.push(onward);
    return this.part.push(asked) - 1;
  }

  /** Writes a scan's nodes above `ifWorking`, where the system goes if the scan ends well. */
  addScan<State extends object>(scan: BandScan<State>, ifWorking: number): number {
    const layers = recordLayers(scan);
    let below = [FAILS, ifWorking];
    for (const step of scan.steps.toReversed()) {
      const unique = new Map<string, number>();
      const merged = (layers.pop() as number[][]).map((targets) => {
        const onward = targets.map((target) => below[target]);
        if (onward.every((node) => node === onward[0])) return onward[0];
        const key = String(onward);
        if (!unique.has(key)) unique.set(key, this.add(step.part, onward));
        return unique.get(key) as number;
      });
      below = [FAILS, ifWorking].concat(merged);
    }
    return below[2];
  }

  finish(root: number): BandDiagram {
    const { part, children } = this;
    const bands = children.reduce((most, onward) => Math.max(most, onward.length), 0);
    const next = Array.from({ length: bands }, (_, band) =>
      Int32Array.from(children, (onward) => onward[band] ?? FAILS),
    );
    return { root, size: part.length, part, next };
  }
}
