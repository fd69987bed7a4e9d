// Solving H(t) = level for every draw would dominate a simulation. So ln t is interpolated over
// ln level, in cells that are each checked once against a true solution.
import { ageAt, typicalAge, type LawCurves } from "./law.js";

const CELL_WIDTH = 1 / 32;
/** Of the age, relatively: far below the error of any simulation. */
const TOLERANCE = 1e-8;

/** A cell maps a position from 0 to 1 within it to ln t. */
type Cell = (position: number) => number;

/** A quick `ageAt`. Its values do not depend on the order of the calls, which shards rely on. */
export function quickInverse(curves: LawCurves): (level: number) => number {
  if (curves.ageAt) return curves.ageAt.bind(curves);
  const typical = typicalAge(curves);
  const solve = (level: number): number => ageAt(curves, level, typical);
  const knot = (at: number): [logAge: number, slope: number] => {
    const level = Math.exp(at * CELL_WIDTH);
    const t = solve(level);
    return [Math.log(t), t < Infinity ? (CELL_WIDTH * level) / (t * curves.hazard(t)) : NaN];
  };
  /** Hermite's cubic, or nothing where the law has a kink, a gap or an end. */
  const fit = (at: number): Cell | undefined => {
    const [start, first] = knot(at);
    const [end, last] = knot(at + 1);
    const rise = end - start;
    const cell: Cell = (x) =>
      start + x * (first + x * (3 * rise - 2 * first - last + x * (first + last - 2 * rise)));
    return Math.abs(cell(0.4) - knot(at + 0.4)[0]) < TOLERANCE ? cell : undefined;
  };
  const cells = new Map<number, Cell | undefined>();
  return (level) => {
    const position = Math.log(level) / CELL_WIDTH;
    const at = Math.floor(position);
    if (!cells.has(at)) cells.set(at, fit(at));
    const cell = cells.get(at);
    return cell ? Math.exp(cell(position - at)) : solve(level);
  };
}
