// Adaptive Clenshaw–Curtis quadrature. Its nodes include both ends of a panel, so that a step in a
// monotone integrand cannot hide between the last node and the end.
import { LimitError } from "../base/errors.js";

const ORDER = 16;
const PANELS_PER_PIECE = 50_000;
const MOST_PANELS = 300_000;
/** The tolerance applies to the coarser rule. The finer one, which is returned, is then right to rounding if all is smooth. */
const TOLERANCE = 1e-10;

function weightsOf(order: number): number[] {
  return Array.from({ length: order + 1 }, (_, node) => {
    let sum = 1;
    for (let k = 2; k <= order; k += 2) {
      sum -= ((k === order ? 1 : 2) * Math.cos((k * node * Math.PI) / order)) / (k * k - 1);
    }
    return (node % order === 0 ? sum / 2 : sum) / order;
  });
}

const FINE = weightsOf(ORDER);
const COARSE = weightsOf(ORDER / 2);
const NODES = FINE.map((_, node) => (1 - Math.cos((node * Math.PI) / ORDER)) / 2);

/** An integral in pieces: where each panel starts, and the integral up to there. */
export interface Panels {
  readonly starts: readonly number[];
  readonly totals: readonly number[];
  readonly total: number;
}

/**
 * The integral of a function that is nowhere negative, to ten digits or better of the larger of
 * itself and `scale`. `what` names the integrand if it is too rough.
 */
export function integrate(
  integrand: (x: number) => number,
  from: number,
  to: number,
  what: string,
  scale: number = 0,
): number {
  return integratePanels(integrand, [from, to], what, scale).total;
}

/** The same from the first of some ascending marks to the last, with no panel that spans a mark. */
export function integratePanels(
  integrand: (x: number) => number,
  marks: readonly number[],
  what: string,
  scale: number,
): Panels {
  const pending = marks
    .slice(1)
    .map((end, at) => [marks[at], end])
    .reverse();
  const limit = Math.min(PANELS_PER_PIECE * (marks.length - 1), MOST_PANELS + marks.length);
  const starts: number[] = [];
  const totals: number[] = [];
  let total = 0;
  for (let panels = 0; panels < limit; panels++) {
    const panel = pending.pop();
    if (!panel) return { starts, totals, total };
    const [start, end] = panel;
    const width = end - start;
    if (width === 0) continue;
    let fine = 0;
    let coarse = 0;
    for (let node = 0; node <= ORDER; node++) {
      const value = width * integrand(node === ORDER ? end : start + width * NODES[node]);
      fine += FINE[node] * value;
      if (node % 2 === 0) coarse += COARSE[node / 2] * value;
    }
    const middle = start + width / 2;
    const allowed = TOLERANCE * Math.max(scale, total + fine, 1e-290);
    if (Math.abs(fine - coarse) > allowed && middle !== start && middle !== end) {
      pending.push([middle, end], [start, middle]);
      continue;
    }
    starts.push(start);
    totals.push(total);
    total += fine;
    if (total === Infinity) return { starts, totals, total };
  }
  throw new LimitError(
    `${what} is too rough to integrate from ${marks[0]} to ${marks.at(-1)} within ${limit} panels.`,
  );
}
