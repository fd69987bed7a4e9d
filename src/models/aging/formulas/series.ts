import { FAILS, WORKS } from "../../../exact/diagram/diagram.js";
import type { Structure } from "../exact/structure.js";
import {
  add,
  constant,
  multiply,
  scale,
  type Polynomial,
  type Spend,
} from "./sparse-polynomial.js";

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

/**
 * A stretch's survival. `reached` has, for each kind of part, its chances of reaching each of its
 * thresholds. Each threshold adds the difference between its band and the one below.
 */
export function stretchPolynomial(
  { part, next, kindOf }: Structure,
  { top, end }: Stretch,
  reached: readonly (readonly Polynomial[])[],
  spend: Spend,
): Polynomial {
  const values = new Map([
    [FAILS, constant(0n)],
    [end, constant(1n)],
  ]);
  for (let node = end + 1; node <= top; node++) {
    const onward = (band: number): Polynomial => values.get(next[band][node]) as Polynomial;
    const value = reached[kindOf[part[node]]].reduce((sum, chance, band) => {
      spend(onward(band).size);
      const gain = add(onward(band + 1), scale(onward(band), -1n));
      return add(sum, multiply(chance, gain, spend));
    }, onward(0));
    values.set(node, value);
  }
  return values.get(top) as Polynomial;
}
