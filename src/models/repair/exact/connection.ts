// One connection. At each draw it works for a step, with chance q = 1 − p, or is broken for τ steps;
// then it draws again. A draw at step 0 is followed by one at step n with the chance
//
//   u(n) = q u(n − 1) + p u(n − τ) = Σₖ C(m, k) pᵏ qᵐ⁻ᵏ,   m = n − k (τ − 1),
//
// which tends to 1 / (q + τ p). A working step forgets the past, so u gives every pattern.
import {
  exp,
  fromProbability,
  log,
  ONE,
  over,
  power,
  times,
  toNumber,
  type Fixed,
} from "./fixed-point.js";
import { logFactorial } from "./log-factorial.js";

/** Up to here the recurrence is quicker than the sum. */
const LONGEST_RECURRENCE = 2048;
/** e to minus this is below the last place of a fixed-point number. */
const FORGOTTEN = 900;

export class Connection {
  readonly breakProbability: number;
  readonly repairTime: number;
  /** p and q. */
  readonly breaks: Fixed;
  readonly holds: Fixed;
  /** The stationary chance of a draw in a given step. */
  readonly drawRate: Fixed;
  /** The stationary chance of working. */
  readonly availability: Fixed;
  private readonly early: Fixed[] = [ONE];
  private readonly late = new Map<number, Fixed>();

  constructor(breakProbability: number, repairTime: number) {
    this.breakProbability = breakProbability;
    this.repairTime = repairTime;
    this.breaks = fromProbability(breakProbability);
    this.holds = ONE - this.breaks;
    this.drawRate = over(ONE, this.holds + BigInt(repairTime) * this.breaks);
    this.availability = times(this.holds, this.drawRate);
  }

  /** The chance of working `lag` steps after a working step, for a lag of 1 or more. */
  worksAgain(lag: number): Fixed {
    const { breaks, holds, repairTime, early, late } = this;
    const steps = lag - 1;
    if (breaks === 0n || holds === 0n || repairTime === 1) return holds;
    if (steps < repairTime) return power(holds, lag);
    if (steps > LONGEST_RECURRENCE) {
      if (this.hasForgotten(steps)) return this.availability;
      if (!late.has(steps)) late.set(steps, this.sumOverBreaks(steps));
      return times(holds, late.get(steps) as Fixed);
    }
    for (let n = early.length; n <= steps; n++) {
      early.push(times(holds, early[n - 1]) + times(breaks, early[n - repairTime] ?? 0n));
    }
    return times(holds, early[steps]);
  }

  /**
   * u(n) departs from its limit by the n-th powers of the roots z ≠ 1 of z^(τ−1) (z − q) = p. Their
   * angle is at least π / (τ − 1), which bounds |z − q| from below. If the left side then exceeds p
   * from the radius r on, every root is inside r, and r is chosen so that rⁿ vanishes.
   */
  private hasForgotten(steps: number): boolean {
    const { breakProbability: p, repairTime } = this;
    const logRadius = -FORGOTTEN / steps;
    const q = toNumber(this.holds);
    const along = Math.max(-1, Math.expm1(logRadius) / p);
    const chord = 2 * Math.sqrt(Math.exp(logRadius) * q) * Math.sin(Math.PI / 2 / (repairTime - 1));
    const logDistance =
      chord > 1e8 * p
        ? Math.log(chord) - Math.log(p)
        : Math.log1p(along * (2 + along) + (chord / p) ** 2) / 2;
    return (repairTime - 1) * logRadius + logDistance > 0;
  }

  /** The terms fall off to both sides of the expected number of breaks, so few of them count. */
  private sumOverBreaks(steps: number): Fixed {
    const { breaks, holds, repairTime } = this;
    const logBreaks = log(breaks);
    const logHolds = log(holds);
    const term = (broken: number): Fixed => {
      const held = steps - broken * repairTime;
      if (broken < 0 || held < 0) return 0n;
      const ways = logFactorial(broken + held) - logFactorial(broken) - logFactorial(held);
      return exp(ways + BigInt(broken) * logBreaks + BigInt(held) * logHolds);
    };
    const expected = Number((BigInt(steps) * times(breaks, this.drawRate)) / ONE);
    const sumFrom = (first: number, direction: number): Fixed => {
      let sum = 0n;
      for (let broken = first; ; broken += direction) {
        const next = term(broken);
        if (next <= 0n) return sum;
        sum += next;
      }
    };
    return sumFrom(expected, -1) + sumFrom(expected + 1, 1);
  }
}
