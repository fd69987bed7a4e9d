// H(t) as the integral of a failure rate that a user gave. An adaptive rule alone overlooks a season
// that falls between its nodes. So each doubling of age is cut into many panels, at two resolutions
// or more, and the accepted panels are kept for the next age that is asked for.
import { checkInteger, checkNonNegative, checkPositive, refusal } from "../../../base/checks.js";
import { InputError, LimitError } from "../../../base/errors.js";
import { formatNumber } from "../../../numeric/format.js";
import { integratePanels, type Panels } from "../../../numeric/quadrature.js";

type Curve = (t: number) => number;

/** What a law states about its rate. */
export interface Features {
  readonly period?: number;
  readonly jumps?: readonly number[];
}

/** Before this age a law is a power of age. */
export const EARLIEST = 2 ** -70;
/** Panels in a doubling. They are primes, so that no two resolutions share a node. */
const RESOLUTIONS = [61, 191, 599, 1861, 5779];
/** Closing in on a jump adds at least this many panels. */
const PANELS_OF_A_JUMP = 10;
const AGREEMENT = 1e-7;
/** Lets through the rounding noise of a function such as 1 − exp(−t) near 0. */
const LEAST_SCALE = 1e-12;
const MOST_JUMPS = 100_000;
/** A rough integral has a tolerance this many times as wide, which leaves four digits, or else one. */
const LOOSE = 1e6;
const LOOSEST = 1e9;
/** A mean probes ages at which H is far beyond this, and loses nothing by their errors. */
const NEGLIGIBLE_LIFE = 23;

export function checkFeatures({ period, jumps }: Features, kind: string): Features {
  if (period === undefined && jumps === undefined) return {};
  if (kind !== "hazard") {
    throw new InputError(`The options "period" and "jumps" describe a "hazard", not a "${kind}".`);
  }
  const stated =
    period === undefined ? {} : { period: checkPositive(period, "The period of a law") };
  if (jumps === undefined) return stated;
  if (!Array.isArray(jumps)) throw refusal(jumps, 'The option "jumps"', "a list of ages");
  checkInteger(jumps.length, "The number of jumps", 0, MOST_JUMPS);
  const ages = Array.from(jumps, (age, at) => {
    const what = `Jump ${at + 1} of a law`;
    if (checkNonNegative(age, what) <= (period ?? Infinity)) return age as number;
    throw refusal(age, what, `within the first period, which ends at ${period}`);
  });
  return { ...stated, jumps: ages.sort((a, b) => a - b) };
}

/** A period that is stated wrongly would give wrong numbers in silence. */
export function checkPeriod(hazard: Curve, period: number, what: string): void {
  for (let count = 1; count <= 200; count++) {
    const t = period * ((count * Math.SQRT2) % 1);
    const later = t + period * (1 + (count % 7));
    const [now, then] = [t, later].map(hazard);
    if (Math.abs(now - then) <= 1e-6 * Math.max(now, then) + 1e-9 * hazard(period / 3)) continue;
    throw new InputError(
      `${what} does not have the period ${period}: it is ${formatNumber(now)} at t = ` +
        `${formatNumber(t)}, and ${formatNumber(then)} at t = ${formatNumber(later)}.`,
    );
  }
}

/** The last position in an ascending list whose entry is at most `value`. */
function lastAtMost(list: readonly number[], value: number): number {
  let low = 0;
  let high = list.length;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (list[middle] <= value) low = middle;
    else high = middle;
  }
  return low;
}

/** Where the integration is fine, and what it must heed. */
export interface Care {
  /** It is fine from this age on, until H reaches `spent`. */
  readonly from: number;
  readonly spent: number;
  /** No later age will be asked for. */
  readonly until: number;
  readonly jumps: readonly number[];
  /** Whether it is to be fine at all, or rough throughout. */
  readonly fine: boolean;
}

/** The integral from `EARLIEST`, where it is `first`. Its values do not depend on the order of the calls. */
export class IntegratedHazard {
  readonly warnings: string[] = [];
  /** H at the start of each doubling. */
  private readonly sums: number[];
  private readonly doublings: Panels[] = [];
  /** A rate that has jumped once may do so again, and gets the higher resolutions from then on. */
  private hasJumped = false;

  constructor(
    private readonly hazard: Curve,
    private readonly what: string,
    first: number,
    private readonly care: Care,
  ) {
    this.sums = [first];
  }

  /** H at an age above `EARLIEST`. */
  at(t: number): number {
    const doubling = Math.max(0, Math.min(1023, Math.ceil(Math.log2(t / EARLIEST))) - 1);
    while (this.sums.length <= doubling) this.extend();
    const before = this.sums[doubling];
    if (before === Infinity) return before;
    const start = EARLIEST * 2 ** doubling;
    if (!this.isCut(doubling)) return before + this.plain(start, t, before);
    if (this.doublings.length === doubling) this.extend();
    const { starts, totals } = this.doublings[doubling];
    const panel = lastAtMost(starts, t);
    const reached = before + totals[panel];
    return reached === Infinity ? reached : reached + this.plain(starts[panel], t, reached);
  }

  private plain(from: number, to: number, before: number): number {
    return this.panels([from, to], before).total;
  }

  /** Where the rate is too rough for ten digits, it settles for fewer, and says so. */
  private panels(marks: readonly number[], before: number): Panels {
    const precise = this.care.fine ? this.attempt(marks, before) : undefined;
    if (precise) return precise;
    if (this.care.fine) this.doubt(marks[0], before, "it is too rough for ten digits");
    const scale = Math.max(before, LEAST_SCALE);
    return (
      this.attempt(marks, LOOSE * scale) ??
      integratePanels(this.hazard, marks, this.what, LOOSEST * scale)
    );
  }

  private attempt(marks: readonly number[], scale: number): Panels | undefined {
    try {
      return integratePanels(this.hazard, marks, this.what, Math.max(scale, LEAST_SCALE));
    } catch (error) {
      if (error instanceof LimitError) return undefined;
      throw error;
    }
  }

  private doubt(from: number, before: number, reason: string): void {
    if (before > NEGLIGIBLE_LIFE) return;
    this.warnings[0] ??=
      `${this.what} varies too quickly to integrate reliably from t = ${formatNumber(from)} on: ` +
      `${reason}. State its "period" or its "jumps".`;
  }

  private jumpsIn(doubling: number): number[] {
    const start = EARLIEST * 2 ** doubling;
    return this.care.jumps.filter((age) => age >= start && age <= 2 * start);
  }

  private isFine(doubling: number): boolean {
    const { fine, from, spent } = this.care;
    return fine && EARLIEST * 2 ** doubling >= from && this.sums[doubling] <= spent;
  }

  private isCut(doubling: number): boolean {
    if (doubling < this.doublings.length) return this.doublings[doubling].starts.length > 1;
    return this.isFine(doubling) || this.jumpsIn(doubling).length > 0;
  }

  private extend(): void {
    const doubling = this.doublings.length;
    const before = this.sums[doubling];
    const start = EARLIEST * 2 ** doubling;
    const end = Math.min(2 * start, this.care.until);
    let panels: Panels;
    if (before === Infinity) panels = { starts: [start], totals: [0], total: 0 };
    else if (this.isFine(doubling)) panels = this.resolved(doubling, start, end);
    else if (this.isCut(doubling)) {
      panels = this.panels(this.marks(doubling, start, end, 1), before);
    } else panels = { starts: [start], totals: [0], total: this.plain(start, end, before) };
    this.doublings.push(panels);
    this.sums.push(before + panels.total);
  }

  private marks(doubling: number, start: number, end: number, count: number): number[] {
    const even = Array.from({ length: count }, (_, at) => start + ((end - start) * at) / count);
    // A mark on either side of a jump keeps it out of the panels beside it.
    const beside = this.jumpsIn(doubling).flatMap((age) => [age * (1 - 1e-14), age * (1 + 1e-14)]);
    const inside = beside.filter((age) => age > start && age < end);
    return [...even, ...inside, end].sort((a, b) => a - b);
  }

  /** Raises the resolution until two in a row agree. */
  private resolved(doubling: number, start: number, end: number): Panels {
    const before = this.sums[doubling];
    let best: Panels | undefined;
    let reason = "no second resolution could confirm its integral";
    for (const count of this.hasJumped ? RESOLUTIONS.slice(2) : RESOLUTIONS) {
      const finer = this.attempt(this.marks(doubling, start, end, count), before);
      if (!finer) break;
      this.hasJumped ||= finer.starts.length > count + PANELS_OF_A_JUMP;
      if (best) {
        const allowed = AGREEMENT * Math.max(before + finer.total, LEAST_SCALE);
        if (!(Math.abs(finer.total - best.total) > allowed)) return finer;
        const totals = [best, finer].map(({ total }) => formatNumber(total, 8)).join(" and ");
        reason = `up to t = ${formatNumber(end)}, two resolutions give the integrals ${totals}`;
      }
      best = finer;
    }
    best ??= this.panels(this.marks(doubling, start, end, RESOLUTIONS[2]), before);
    this.doubt(start, before, reason);
    return best;
  }
}
