// Adaptive Clenshaw–Curtis quadrature. Its nodes include both ends of a panel, so that a step in a
// monotone integrand cannot hide between the last node and the end.
import { LimitError } from "../base/errors.js";

const ORDER = 16;
const MOST_PANELS = 50_000;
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
  const pending = [[from, to]];
  let total = 0;
  for (let panels = 0; panels < MOST_PANELS; panels++) {
    const panel = pending.pop();
    if (!panel) return total;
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
    if (fine === Infinity) return fine;
    const middle = start + width / 2;
    const allowed = TOLERANCE * Math.max(scale, total + fine, 1e-290);
    if (Math.abs(fine - coarse) <= allowed || middle === start || middle === end) total += fine;
    else pending.push([middle, end], [start, middle]);
  }
  throw new LimitError(
    `${what} is too rough to integrate from ${from} to ${to} within ${MOST_PANELS} panels.`,
  );
}
