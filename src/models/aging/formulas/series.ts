import type { Spend } from "../../../base/work.js";
import { FAILS, WORKS } from "../../../exact/diagram/diagram.js";
import {
  addProduct,
  addScaled,
  NO_TERMS,
  type Monomials,
  type Sparse,
} from "../../../numeric/polynomial.js";
import type { Structure } from "../exact/structure.js";

/** A stretch of the diagram that every working path crosses, from the node `top` to the node `end`. */
export interface Stretch {
  readonly top: number;
  readonly end: number;
}

/** Cuts a structure into independent subsystems in series, whose survivals multiply (Proposition 3). */
export function inSeries({ root, part, next, kinds, kindOf }: Structure): Stretch[] {
  const stretches: Stretch[] = [];
  const open = new Set([root]);
  let top = root;
  for (let node = root; node > WORKS; node--) {
    if (!open.delete(node)) continue;
    for (let band = 0; band <= kinds[kindOf[part[node]]].thresholds.length; band++) {
      if (next[band][node] !== FAILS) open.add(next[band][node]);
    }
    if (open.size > 1) continue;
    const [end] = open;
    stretches.push({ top, end });
    top = end;
  }
  return stretches;
}

/** For each kind of part in a stretch, how many parts of it there are. */
export function kindsIn({ part, kindOf }: Structure, { top, end }: Stretch): Map<number, number> {
  const counts = new Map<number, number>();
  for (let node = end + 1; node <= top; node++) {
    if (part[node] === part[node - 1]) continue;
    const kind = kindOf[part[node]];
    counts.set(kind, 1 + (counts.get(kind) ?? 0));
  }
  return counts;
}

/** The length in 64-bit words of a coefficient from the middle of a polynomial. */
function typicalLength({ coefficients }: Sparse): number {
  return (coefficients[coefficients.length >> 1] ?? 0n).toString(16).length / 16;
}

/** `start + a · b`, after paying for the work. */
export function paidProduct(start: Sparse, a: Sparse, b: Sparse, spend: Spend): Sparse {
  const perTerm = 1 + (typicalLength(a) * (typicalLength(b) + 8)) / 500;
  spend(a.keys.length * b.keys.length * perTerm);
  return a.keys.length <= b.keys.length ? addProduct(start, a, b) : addProduct(start, b, a);
}

/**
 * A stretch's survival. `reached` gives, for a kind of part, its chances of reaching each of its
 * thresholds. Each threshold adds the difference between its band and the one below.
 */
export function stretchPolynomial(
  { part, next, kindOf }: Structure,
  { top, end }: Stretch,
  monomials: Monomials,
  reached: (kind: number) => readonly Sparse[],
  spend: Spend,
): Sparse {
  const values = new Map([
    [FAILS, NO_TERMS],
    [end, monomials.term(1n)],
  ]);
  for (let node = end + 1; node <= top; node++) {
    const onward = (band: number): Sparse => values.get(next[band][node]) as Sparse;
    const value = reached(kindOf[part[node]]).reduce((sum, chance, band) => {
      spend(onward(band).keys.length);
      const gain = addScaled(onward(band + 1), onward(band), -1n);
      return paidProduct(sum, chance, gain, spend);
    }, onward(0));
    values.set(node, value);
  }
  return values.get(top) as Sparse;
}
