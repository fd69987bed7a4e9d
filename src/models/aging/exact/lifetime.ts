// Summaries of a structure's lifetime: its mean and its quantiles.
import { trackProgress } from "../../../base/progress.js";
import type { Chance } from "../../../numeric/chance.js";
import { firstCrossing } from "../../../numeric/crossing.js";
import { integrate } from "../../../numeric/quadrature.js";
import { typicalAge } from "../laws/law.js";
import { chanceAt, momentAt, survivalAt } from "./evaluate.js";
import type { Structure } from "./structure.js";

const STRIDE = 4;
const ROUNDING = 1e-15;
/** Past this multiple of the longest typical age, the tail is taken to be a power of age. */
const HORIZON = 1e100;

/** The typical ages of the shortest-lived and the longest-lived law that fails at all. */
function typicalAges({ kinds }: Structure): [number, number] {
  const laws = new Set(kinds.map(({ block }) => block.law));
  const ages = [...laws].map((law) => typicalAge(law.curves)).filter(Number.isFinite);
  ages.sort((a, b) => a - b);
  return [ages.at(0) ?? 1, ages.at(-1) ?? 1];
}

function mayLastForever(structure: Structure): boolean {
  return momentAt(structure, Infinity).logSurvival > -Infinity;
}

type Sample = readonly [t: number, survival: number];

/** The integral beyond `last` of the power law through two samples. */
function powerTail(previous: Sample, last: Sample): number {
  const power = Math.log(previous[1] / last[1]) / Math.log(last[0] / previous[0]);
  return power > 1 + 1e-9 ? (last[0] * last[1]) / (power - 1) : Infinity;
}

/** The integral of S, in pieces of growing length, since parts may fail on very different scales. */
export function meanLifetime(structure: Structure): number {
  if (mayLastForever(structure)) return Infinity;
  const survival = (t: number): number => survivalAt(structure, t);
  const start = survival(0);
  if (start === 0) return 0;
  const [shortest, longest] = typicalAges(structure);
  const samples: Sample[] = [];
  // S never rises, so the mean is at least t·S(t) for every t.
  let atLeast = 0;
  const sample = (t: number): Sample => {
    const value = survival(t);
    atLeast = Math.max(atLeast, t * value);
    return [t, value];
  };
  let tail = 0;
  for (let t = shortest; ; t *= STRIDE) {
    const [, value] = samples[samples.push(sample(t)) - 1];
    if (value === 0 || (t > longest && t * value < 1e-40 * atLeast)) break;
    if (samples.length < 2 || t < Math.min(HORIZON * longest, 1e307)) continue;
    tail = powerTail(samples[samples.length - 2], samples[samples.length - 1]);
    break;
  }
  if (tail === Infinity) return tail;
  // Constant rates are smooth at age 0, where another law may be any power of age.
  const smooth = structure.kinds.every(({ block }) => block.law.definition.rate !== undefined);
  while ((start - samples[0][1]) * samples[0][0] > ROUNDING * atLeast) {
    if (smooth && samples[0][1] > start / 2) break;
    samples.unshift(sample(samples[0][0] / STRIDE));
  }
  samples.unshift([0, start]);

  const progress = trackProgress("Mean time to failure");
  let total = tail;
  for (let piece = 1; piece < samples.length; piece++) {
    const [from, high] = samples[piece - 1];
    const [to, low] = samples[piece];
    total +=
      (high - low) * (to - from) <= ROUNDING * atLeast
        ? ((high + low) / 2) * (to - from)
        : integrate(survival, from, to, "The survival function", atLeast);
    progress(piece / samples.length);
  }
  progress(1);
  return total;
}

/** The least age by which survival has fallen to `level.works`. Each tail is solved on its small side. */
export function ageAtSurvival(structure: Structure, level: Chance): number {
  const excess = (t: number): number => {
    if (level.fails <= 0.5) return chanceAt(structure, t).fails - level.fails;
    if (level.works > 1e-200) return level.works - survivalAt(structure, t);
    const { logSurvival } = momentAt(structure, t);
    return logSurvival === -Infinity ? 1 : Math.log(level.works) - logSurvival;
  };
  if (excess(0) >= 0) return 0;
  if (excess(Infinity) <= 0) return Infinity;
  return firstCrossing(excess, typicalAges(structure)[0]);
}

/** A round age by which nearly all failures have happened, to end a table or a chart. */
export function endOfLife(structure: Structure): number {
  const first = chanceAt(structure, 0);
  const last = chanceAt(structure, Infinity);
  const works = 0.005 * first.works + 0.995 * last.works;
  const age = ageAtSurvival(structure, { works, fails: 0.005 * first.fails + 0.995 * last.fails });
  return roundUp(age > 0 && age < Infinity ? age : typicalAges(structure)[0]);
}

export function roundUp(age: number): number {
  const [digits, power] = age.toExponential(6).split("e").map(Number);
  return Number(`${[1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10].find((round) => round >= digits)}e${power}`);
}

/** `count` ages from 0 to `until`, without the rounding noise of 3 × 0.1. */
export function evenAges(until: number, count: number): number[] {
  return Array.from({ length: count }, (_, at) =>
    Number((until * (at / (count - 1))).toPrecision(15)),
  );
}
