// How many connections of a block work at age t: a binomial distribution, or a mixture of them
// (Weinbrenner et al., Eqs. A10 and A19). All in logarithms, since late in life everything underflows.
import { CERTAIN, toChance, type Chance } from "../../numeric/chance.js";
import { isDistribution, type ConnectionBlock } from "./block.js";
import { symbolError } from "./laws/law.js";

/** With probability `weight`, there are `size` connections that each start working with `each`. */
export interface Start {
  readonly weight: number;
  readonly size: number;
  readonly each: Chance;
}

/** A block's counts, gathered into the bands that thresholds cut. Band 0 lies below the first. */
export interface Bands {
  /** The logarithm of each band's probability. */
  readonly logs: readonly number[];
  /** The rate at which a block in each band drops to the band below. */
  readonly rates: readonly number[];
}

/** Keeps an overflowing cumulative hazard, and sums of a million million of them, finite. */
const LARGEST_HAZARD = 1e290;
const NEGLIGIBLE_LOG = -45;

const knownStarts = new WeakMap<ConnectionBlock, readonly Start[]>();
const knownChoices = new WeakMap<Start, number[]>();

function readStarts({ multiplicity: size, initial = 1, name }: ConnectionBlock): Start[] {
  if (typeof initial === "string") throw symbolError(initial, `The block ${name}`);
  if (!isDistribution(initial)) return [{ weight: 1, size, each: toChance(initial, name) }];
  return initial
    .map((weight, count) => ({ weight, size: count, each: CERTAIN }))
    .filter(({ weight }) => weight > 0);
}

export function startsOf(block: ConnectionBlock): readonly Start[] {
  if (!knownStarts.has(block)) knownStarts.set(block, readStarts(block));
  return knownStarts.get(block) as readonly Start[];
}

export function addLogs(a: number, b: number): number {
  const larger = Math.max(a, b);
  return larger === -Infinity ? larger : larger + Math.log1p(Math.exp(Math.min(a, b) - larger));
}

/** count · log, where no factors of 0 make 1. */
function logPower(log: number, count: number): number {
  return count === 0 ? 0 : count * log;
}

function logOf(chance: number, complement: number): number {
  return chance > 0.5 ? Math.log1p(-complement) : Math.log(chance);
}

/** One connection that started with `each`, after the cumulative hazard `accrued`. */
function aged(each: Chance, accrued: number): Chance {
  return {
    works: each.works * Math.exp(-accrued),
    fails: Math.min(1, each.fails - each.works * Math.expm1(-accrued)),
  };
}

interface Counts {
  /** The logarithms of the chances of 0 to `top` − 1 working connections; if `lumped`, of their sum. */
  readonly below: readonly number[];
  /** Of exactly `top` and of `top` or more, each over α^top, which alone can be too small for its digits. */
  readonly at: number;
  readonly above: number;
}

/** The logarithm of the ways to choose `count` of a start's connections, from a growing table. */
function logChoices(start: Start, count: number): number {
  const logs = knownChoices.get(start) ?? [0];
  if (logs.length === 1) knownChoices.set(start, logs);
  for (let n = logs.length; n <= count; n++) {
    logs.push(logs[n - 1] + Math.log((start.size - n + 1) / n));
  }
  return logs[count];
}

/** Adds up terms, as logarithms, that only fall from `from` on the way to `to`. */
function addFalling(
  total: number,
  term: (count: number) => number,
  from: number,
  to: number,
): number {
  const step = to < from ? -1 : 1;
  for (let count = from + step; count !== to + step; count += step) {
    const log = term(count);
    if (!(log > total + NEGLIGIBLE_LOG)) break;
    total = addLogs(total, log);
  }
  return total;
}

function binomialCounts(start: Start, accrued: number, top: number, lumped: boolean): Counts {
  const { size, each } = start;
  const one = aged(each, accrued);
  const logStart = logOf(each.works, each.fails);
  const logDead = logOf(one.fails, one.works);
  /** Leaves out α^count. */
  const withoutAging = (count: number): number =>
    count > size
      ? -Infinity
      : logChoices(start, count) + logPower(logStart, count) + logPower(logDead, size - count);
  const exactly = (count: number): number => withoutAging(count) - logPower(accrued, count);
  const peak = Math.min(top - 1, size, Math.floor((size + 1) * one.works));
  const below = lumped
    ? [addFalling(addFalling(exactly(peak), exactly, peak, 0), exactly, peak, top - 1)]
    : Array.from({ length: top }, (_, count) => exactly(count));
  const fewer = below.reduce((sum, log) => sum + Math.exp(log), 0);
  if (accrued === Infinity) return { below, at: -Infinity, above: -Infinity };
  const at = withoutAging(top);
  if (fewer < 0.5) return { below, at, above: Math.log1p(-fewer) + top * accrued };
  // The median is below `top`, so the terms only fall from here.
  const beyond = (count: number): number => withoutAging(count) - (count - top) * accrued;
  return { below, at, above: addFalling(at, beyond, top, Math.max(top, size)) };
}

function countsOf(block: ConnectionBlock, accrued: number, top: number, lumped: boolean): Counts {
  const starts = startsOf(block);
  if (starts.length === 1) return binomialCounts(starts[0], accrued, top, lumped);
  const below = new Array<number>(lumped ? 1 : top).fill(-Infinity);
  let at = -Infinity;
  let above = -Infinity;
  for (const start of starts) {
    const counts = binomialCounts(start, accrued, top, lumped);
    const weight = Math.log(start.weight);
    counts.below.forEach((log, count) => {
      below[count] = addLogs(below[count], weight + log);
    });
    at = addLogs(at, weight + counts.at);
    above = addLogs(above, weight + counts.above);
  }
  return { below, at, above };
}

function accruedHazard({ law: { curves } }: ConnectionBlock, t: number): number {
  const accrued = curves.cumulativeHazard(t);
  return t === Infinity || (curves.bounded && accrued === Infinity)
    ? accrued
    : Math.min(accrued, LARGEST_HAZARD);
}

/** The logarithms of the chances that 0, 1, …, N connections work at age `t`. */
export function logDistribution(block: ConnectionBlock, t: number): readonly number[] {
  return countsOf(block, accruedHazard(block, t), block.multiplicity + 1, false).below;
}

/** One connection, chosen at random, at age `t`. */
export function connectionChance(block: ConnectionBlock, t: number): Chance {
  const total = block.multiplicity;
  const start = { works: 0, fails: 0 };
  for (const { weight, size, each } of startsOf(block)) {
    start.works += weight * (size / total) * each.works;
    start.fails += weight * ((total - size) / total + (size / total) * each.fails);
  }
  return aged(start, accruedHazard(block, t));
}

/** `thresholds` are one count, or 1, 2, …, m. Without `withRates` the rates are left 0. */
export function bandsAt(
  block: ConnectionBlock,
  thresholds: readonly number[],
  t: number,
  withRates: boolean,
): Bands {
  const top = thresholds[thresholds.length - 1];
  const accrued = accruedHazard(block, t);
  const { below, at, above } = countsOf(block, accrued, top, thresholds.length === 1);
  const logs = [...below];
  logs.push(above === -Infinity ? above : Math.min(0, above - top * accrued));
  const hazard = withRates && accrued < Infinity ? block.law.curves.hazard(t) : 0;
  const rates = logs.map((log, band) => {
    if (band === 0 || log === -Infinity || hazard === 0) return 0;
    if (band < thresholds.length) return band * hazard;
    if (at === -Infinity) return 0;
    return hazard === Infinity ? hazard : top * hazard * Math.exp(at - above);
  });
  return { logs, rates };
}
