// Adds shared risks to a diagram of flux. A second scan follows that diagram, asks about each risk
// just before its first edge, and remembers a failed one until its last.
import type { Spend } from "../../../base/work.js";
import { WORKS, type FAILS } from "../../../exact/diagram/diagram.js";
import { BandWriter, type BandDiagram, type BandStep } from "./band-diagram.js";

interface State {
  readonly node: number;
  /** The failed risks that still have edges to come. */
  readonly failed: readonly number[];
}

/** `risksOf` gives the parts of the risks that can take a part down, and `spend` hears of the branches. */
export function withRisks(
  diagram: BandDiagram,
  risksOf: (part: number) => readonly number[],
  bandsOf: (part: number) => number,
  spend: Spend,
): BandDiagram {
  const { root, part, next } = diagram;
  const order = [...new Set(Array.from(part).slice(2))].reverse();
  const lastEdge = new Map(order.flatMap((asked) => risksOf(asked).map((risk) => [risk, asked])));
  if (lastEdge.size === 0) return diagram;

  const riskStep = (risk: number): BandStep<State> => ({
    part: risk,
    bands: 2,
    follow: (state, band) => (band > 0 ? state : { ...state, failed: [...state.failed, risk] }),
  });
  const partStep = (asked: number): BandStep<State> => ({
    part: asked,
    bands: bandsOf(asked),
    follow({ node, failed }, band) {
      const isDown = risksOf(asked).some((risk) => failed.includes(risk));
      const onward = part[node] === asked ? next[isDown ? 0 : band][node] : node;
      if (onward <= WORKS) return onward as typeof FAILS | typeof WORKS;
      return { node: onward, failed: failed.filter((risk) => lastEdge.get(risk) !== asked) };
    },
  });
  const steps: BandStep<State>[] = [];
  const decided = new Set<number>();
  for (const asked of order) {
    for (const risk of risksOf(asked)) {
      if (!decided.has(risk)) steps.push(riskStep(risk));
      decided.add(risk);
    }
    steps.push(partStep(asked));
  }
  const writer = new BandWriter();
  const pay = (_: State, branches: number): void => spend(branches);
  const keyOf = ({ node, failed }: State): string => `${node} ${failed}`;
  return writer.finish(
    writer.addScan({ start: { node: root, failed: [] }, steps, keyOf, pay }, WORKS),
  );
}
