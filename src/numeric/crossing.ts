const PRECISION = 4 * Number.EPSILON;
const MOST_NEWTON_STEPS = 30;

/**
 * The least x above 0 at which a function that never falls reaches 0, at any order of magnitude.
 * Infinity if it never does. With its `slope`, Newton's steps replace most of the bisection.
 */
export function firstCrossing(
  rising: (x: number) => number,
  guess: number,
  slope?: (x: number) => number,
): number {
  let below = 0;
  let above = Infinity;
  let x = guess > 0 && guess < Infinity ? guess : 1;
  for (let step = 0, stride = 2; ; step++) {
    const value = rising(x);
    if (value >= 0) above = x;
    else below = x;
    const newton = slope && step < MOST_NEWTON_STEPS ? value / slope(x) : NaN;
    const moves = newton !== 0 || value === 0;
    if (moves && Math.abs(newton) <= 1e-13 * x) return x - newton;
    // A long step may land where a user's function overflows, and gains little on an exponential.
    if (Math.abs(newton) < x / 2 && x - newton > below && x - newton < above) {
      x -= newton;
    } else if (above === Infinity || below === 0) {
      if (x === Number.MAX_VALUE && above === Infinity) return Infinity;
      x = above === Infinity ? Math.min(x * stride, Number.MAX_VALUE) : x / stride;
      if (x === 0) return 0;
      stride = Math.min(stride * 1.5, 1e4);
    } else {
      x = above > 2 * below ? Math.sqrt(below) * Math.sqrt(above) : below + (above - below) / 2;
      if (above - below <= PRECISION * above || x <= below || x >= above) return above;
    }
  }
}
