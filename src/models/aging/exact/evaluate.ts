// A structure at one age: its chances, and its failure rate by the exact derivative.
import { FAILS, WORKS, type Diagram } from "../../../exact/diagram/diagram.js";
import { birnbaum } from "../../../exact/walk/birnbaum.js";
import { balanced, CERTAIN, type Chance } from "../../../numeric/chance.js";
import { bandsAt, type Bands } from "../connections.js";
import { startingDensity } from "./onset.js";
import type { Structure } from "./structure.js";

/** A system at one age. */
export interface Moment extends Chance {
  /** ln S, which stays finite where S underflows. */
  readonly logSurvival: number;
  /** The failure rate, or null if the system has certainly failed. */
  readonly hazard: number | null;
}

/** Below this, products in the diagram start to underflow. */
const SMALLEST_PLAIN = 1e-200;
/** A density below this share of its possible terms may have lost five digits to cancellation. */
const TRUSTED_SHARE = 1e-5;

function bandsOf({ kinds }: Structure, t: number, withRates: boolean): Bands[] {
  return kinds.map(({ block, thresholds }) => bandsAt(block, thresholds, t, withRates));
}

/** Allocating costs more than evaluating a small diagram, and an integral evaluates it hundreds of times. */
const SHARED = new Float64Array(4096);

/** For every node, the chance of reaching `leaf`. The next call may overwrite the result. */
function reaching(structure: Structure, bands: readonly Bands[], leaf: number): Float64Array {
  const { size, part, next, kindOf } = structure;
  const chances = bands.map(({ logs }) => logs.map(Math.exp));
  const values = size <= SHARED.length ? SHARED : new Float64Array(size);
  values[FAILS] = 0;
  values[WORKS] = 0;
  values[leaf] = 1;
  for (let node = 2; node < size; node++) {
    const own = chances[kindOf[part[node]]];
    let sum = 0;
    for (let band = 0; band < own.length; band++) sum += own[band] * values[next[band][node]];
    values[node] = sum;
  }
  return values;
}

/** The survival is right to rounding as a number, though its complement is not. `t` may be infinite. */
export function survivalAt(structure: Structure, t: number): number {
  return Math.min(1, reaching(structure, bandsOf(structure, t, false), WORKS)[structure.root]);
}

export function chanceAt(structure: Structure, t: number): Chance {
  const bands = bandsOf(structure, t, false);
  const [works, fails] = [WORKS, FAILS].map(
    (leaf) => reaching(structure, bands, leaf)[structure.root],
  );
  return balanced({ works, fails });
}

/**
 * Carries ln S and the failure rate up the diagram. A node's rate is a weighted mean over its bands,
 * so it needs only ratios of survivals, which exist long after the survivals have underflowed.
 */
function inLogarithms(structure: Structure, bands: readonly Bands[]): Moment {
  const { root, size, part, next, kindOf } = structure;
  const fails = reaching(structure, bands, FAILS);
  const logs = new Float64Array(size);
  const hazards = new Float64Array(size);
  logs[FAILS] = -Infinity;
  for (let node = 2; node < size; node++) {
    const own = bands[kindOf[part[node]]];
    let largest = -Infinity;
    for (let band = 0; band < own.logs.length; band++) {
      largest = Math.max(largest, own.logs[band] + logs[next[band][node]]);
    }
    let total = 0;
    let weighted = 0;
    for (let band = 0; band < own.logs.length; band++) {
      const child = next[band][node];
      const weight = Math.exp(own.logs[band] + logs[child] - largest);
      if (!(weight > 0)) continue;
      const fatal = band === 0 ? 0 : -Math.expm1(logs[next[band - 1][node]] - logs[child]);
      total += weight;
      weighted += weight * (hazards[child] + (fatal > 0 ? fatal * own.rates[band] : 0));
    }
    logs[node] = fails[node] < 0.5 ? Math.log1p(-fails[node]) : largest + Math.log(total);
    hazards[node] = total > 0 ? weighted / total : 0;
  }
  return {
    ...balanced({ works: Math.exp(logs[root]), fails: fails[root] }),
    logSurvival: logs[root],
    hazard: logs[root] === -Infinity ? null : hazards[root],
  };
}

/** The density as the sum of each part's density times its Birnbaum importance. */
function byImportance(
  { kindOf }: Structure,
  diagram: Diagram,
  bands: readonly Bands[],
): Moment | undefined {
  const ofKind = bands.map(({ logs }) => ({ works: Math.exp(logs[1]), fails: Math.exp(logs[0]) }));
  const chances = Array.from(kindOf, (kind) => ofKind[kind] ?? CERTAIN);
  for (const refine of [false, true]) {
    const { system, birnbaum: importance } = birnbaum(diagram, chances, refine);
    if (system.works < SMALLEST_PLAIN) break;
    let density = 0;
    let possible = 0;
    for (const part of diagram.order) {
      const { works, fails } = chances[part];
      const own = works > 0 ? works * bands[kindOf[part]].rates[1] : 0;
      if (own === 0) continue;
      if (importance[part] > 0) density += own * importance[part];
      possible += own * Math.min(system.works / works, fails > 0 ? system.fails / fails : 1);
    }
    if (!refine && !(density >= TRUSTED_SHARE * possible && possible < Infinity)) continue;
    const logSurvival = system.fails < 0.5 ? Math.log1p(-system.fails) : Math.log(system.works);
    return { ...system, logSurvival, hazard: density / system.works };
  }
  return undefined;
}

export function momentAt(structure: Structure, t: number): Moment {
  const bands = bandsOf(structure, t, t < Infinity);
  const plain = structure.binary && byImportance(structure, structure.binary, bands);
  const moment = plain ?? inLogarithms(structure, bands);
  const singular = t === 0 && structure.kinds.some(({ block }) => block.law.hazard(0) === Infinity);
  if (!singular || moment.hazard === null || plain?.hazard === Infinity) return moment;
  return { ...moment, hazard: Math.exp(startingDensity(structure) - moment.logSurvival) };
}
