// Independent routes: the paper's equations as printed, in many digits, and lists of paths.
import { all, create } from "mathjs";

const math = create(all, { number: "BigNumber", precision: 150 });
export const big = (value) => math.bignumber(value);

/** Eq. 2, with its denominator. */
export function bigRound(f) {
  const e = big(1).minus(f);
  const success = f.pow(2).plus(f.times(e).times(2).div(3)).plus(e.pow(2).times(5).div(9));
  return { success, fidelity: f.pow(2).plus(e.pow(2).div(9)).div(success) };
}

function generator(rates) {
  const { repairRate, agingRate, failureRate, scheduleRate, duration, success } = rates;
  const [r1, r2, lambda, r4, q, zero] = [
    repairRate,
    agingRate,
    failureRate,
    scheduleRate,
    success.fails,
    0,
  ].map(big);
  // A purification that takes no time is, to many digits, a very quick one.
  const r3 = big(1).div(duration || 1e-40);
  return [
    [r2.neg(), r2, zero, zero],
    [zero, lambda.plus(r4).neg(), r4, lambda],
    [r3.minus(q.times(r3)), zero, r3.neg(), q.times(r3)],
    [r1, zero, zero, r1.neg()],
  ];
}

const times = (a, b) =>
  a.map((row) => b.map((_, j) => row.reduce((sum, x, k) => sum.plus(x.times(b[k][j])), big(0))));

/** The first row of exp(Qt), by the plain Taylor series with its signs, and squaring. */
export function bigTransient(rates, time) {
  const q = generator(rates);
  const norm = Math.max(...q.map((row, at) => -row[at].toNumber())) * time;
  const squarings = Math.max(0, Math.ceil(Math.log2(norm))) + 12;
  const step = big(time).div(big(2).pow(squarings));
  let term = q.map((row, i) => row.map((_, j) => big(+(i === j))));
  let total = term;
  for (let k = 1; k <= 14; k++) {
    term = times(term, q).map((row) => row.map((x) => x.times(step).div(k)));
    total = total.map((row, i) => row.map((x, j) => x.plus(term[i][j])));
  }
  for (let k = 0; k < squarings; k++) total = times(total, total);
  return total[0].map((x) => x.toNumber());
}

/** Every simple path between the terminals, as positions of edges. */
export function simplePaths({ network, terminals: [from, to] }) {
  const extend = (node, seen) =>
    node === to
      ? [[]]
      : network.edges.flatMap(({ ends }, at) => {
          const next = ends[0] === node ? ends[1] : ends[1] === node ? ends[0] : undefined;
          if (next === undefined || seen.includes(next)) return [];
          return extend(next, [...seen, next]).map((rest) => [at, ...rest]);
        });
  return extend(from, [from]);
}

/** The fidelity after swapping Werner pairs. */
export function swapped(fidelities) {
  return fidelities.reduce((a, b) => a * b + ((1 - a) * (1 - b)) / 3, 1);
}
