// Exact integer arithmetic on the connection's Markov chain, and enumeration of the parts' histories.
import { structureFunction } from "../../../src/network/shape.js";

export const sum = (values) => values.reduce((all, value) => all + value, 0n);

/** The quotient as a double, through decimal digits. */
export function quotient(top, bottom) {
  const places = Math.max(0, String(bottom).length - String(top).length) + 30;
  return Number(`${(top * 10n ** BigInt(places)) / bottom}e-${places}`);
}

/** Weights of a connection's outcomes at these steps. State 0 works; state r is broken for r more. */
export function connectionWeights(p, tau, steps) {
  const [mantissa, exponent] = p.toExponential().split("e");
  const breaks = BigInt(mantissa.replace(".", ""));
  const whole = 10n ** BigInt(mantissa.replace(".", "").length - 1 - Number(exponent));
  const holds = whole - breaks;
  const advance = (state) => [
    holds * (state[0] + state[1]),
    ...state.slice(2).map((weight) => weight * whole),
    breaks * (state[0] + state[1]),
  ];
  let states = [[holds, ...Array(tau).fill(breaks)]];
  steps.forEach((step, index) => {
    for (let now = steps[index - 1] ?? step; now < step; now++) states = states.map(advance);
    states = [false, true].flatMap((works) =>
      states.map((state) => state.map((weight, r) => ((r === 0) === works ? weight : 0n))),
    );
  });
  return states.map(sum);
}

export function blockWeights({ p, tau, n = 1 }, steps) {
  const one = connectionWeights(p, tau, steps);
  let all = one;
  for (let added = 1; added < n; added++) {
    const next = one.map(() => 0n);
    all.forEach((a, x) => one.forEach((b, y) => (next[x | y] += a * b)));
    all = next;
  }
  return all;
}

/** Weights of the system's outcomes. `laws` has { p, tau, n } for each part. */
export function systemWeights(system, laws, steps) {
  const works = structureFunction(system);
  const blocks = laws.map((law) => blockWeights(law, steps));
  const totals = blocks[0].map(() => 0n);
  const history = [];
  const visit = (part, weight) => {
    if (weight === 0n) return;
    if (part < laws.length) {
      return blocks[part].forEach((chance, outcome) => {
        history[part] = outcome;
        visit(part + 1, weight * chance);
      });
    }
    const bits = steps.map((_, at) => +works(history.map((outcome) => (outcome >> at) & 1)) << at);
    totals[bits.reduce((a, b) => a | b)] += weight;
  };
  visit(0, 1n);
  return totals;
}

export const normalised = (weights) => weights.map((weight) => quotient(weight, sum(weights)));

export function exactCorrelation([neither, first, second, both]) {
  return quotient(neither * both - first * second, (neither + first) * (second + both));
}

export function exactC3(weights) {
  const total = sum(weights);
  const mean = sum(weights.filter((_, outcome) => outcome & 1));
  const centred = (outcome, step) => BigInt((outcome >> step) & 1) * total - mean;
  const terms = weights.map((w, at) => w * centred(at, 0) * centred(at, 1) * centred(at, 2));
  return Math.abs(quotient(sum(terms), total ** 4n));
}

/** D₃ by its definition, with the nearest pairwise model found by bisection on integers. */
export function exactD3(weights) {
  const scaled = weights.map((weight) => weight << 700n);
  const odd = (outcome) => (outcome ^ (outcome >> 1) ^ (outcome >> 2)) & 1;
  const shifted = (delta) =>
    scaled.map((weight, at) => (odd(at) ? weight - delta : weight + delta));
  const side = (values, parity) => values.filter((_, at) => odd(at) === parity);
  const least = (values) => values.reduce((a, b) => (a < b ? a : b));
  const product = (values) => values.reduce((a, b) => a * b);
  let [low, high] = [-least(side(scaled, 0)), least(side(scaled, 1))];
  if (low === high || product(side(scaled, 0)) === product(side(scaled, 1))) return 0;
  for (let halving = 0; halving < 600; halving++) {
    const model = shifted((low + high) / 2n);
    if (product(side(model, 0)) < product(side(model, 1))) low = (low + high) / 2n;
    else high = (low + high) / 2n;
  }
  const model = shifted((low + high) / 2n);
  const shares = scaled.map((p, at) => {
    const change = quotient(model[at] - p, sum(scaled));
    if (p === 0n) return change;
    const [chance, x] = [quotient(p, sum(scaled)), quotient(model[at] - p, p)];
    if (Math.abs(x) < 1e-4) return change * x * (1 / 2 - x / 3 + (x * x) / 4);
    return change - chance * (x < -0.5 ? Math.log(quotient(model[at], p)) : Math.log1p(x));
  });
  return shares.reduce((a, b) => a + b) / Math.LN2;
}
