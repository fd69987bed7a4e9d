// The paper's Monte Carlo simulator. A run lasts until a path is whole. An attempt with a cut-off
// is the start of such a run, so one set of runs serves every cut-off. Where swaps can fail, a run counts
// with the chance D that those of its path succeed, so that a small D needs no more runs.
import { along, isLossy, NOISELESS, type Factors } from "../noise.js";
import type { Problem } from "../problem.js";
import { binOf, GrowingTally } from "./bins.js";
import { CHUNK_LINKS, type LinkTimes } from "./link-times.js";
import { PathSearch } from "./path-search.js";

/**
 * Per bin of T, the sums over its runs of 1, T, V, T², TV and V², where V = DW. If swaps can fail,
 * those of D, D², DT and DV follow.
 */
export function momentCount(lossy: boolean): number {
  return lossy ? 10 : 6;
}

const TABLED_AGES = 8192;
/** Below `OPEN`, so a run with an undecided link is never taken for a tabled one. */
const TABLED_STEPS = 8192;
/** A run of a longer chain would seldom stay within the tables. */
const LONGEST_TABLED_CHAIN = 50;
const CHUNKS_PER_REPORT = 256;

// A chain's chunk of runs goes edge by edge, in whole numbers and without a branch. Buffers that are
// constants of the module have their addresses compiled into the loops.
const BITS = new Uint16Array(CHUNK_LINKS);
/** Per run: the latest of its link times, and their sum. */
const LATEST = new Int32Array(CHUNK_LINKS);
const TOTAL = new Int32Array(CHUNK_LINKS);
/** Per T, the sums of 1, W and W². The moments with T follow from these. */
const COUNTS = new Float64Array(TABLED_STEPS);
const VISIBILITIES = new Float64Array(TABLED_STEPS);
const SQUARES = new Float64Array(TABLED_STEPS);

function addEdge(table: Uint16Array, shift: number, from: number, runs: number): void {
  for (let run = 0; run < runs; run++) {
    const time = table[BITS[(from + run) | 0] >> shift];
    const latest = LATEST[run];
    const lead = (latest - time) | 0;
    LATEST[run] = latest - (lead & (lead >> 31));
    TOTAL[run] += time;
  }
}

function readChain({ bits, tables, offsets, shift, chunk }: LinkTimes, runs: number): void {
  BITS.set(bits);
  LATEST.fill(0, 0, runs);
  TOTAL.fill(0, 0, runs);
  for (let edge = 0; edge < offsets.length; edge++) {
    addEdge(tables.subarray(offsets[edge]), shift, edge * chunk, runs);
  }
}

/** Returns how many runs it left to the general method, and lists them in `LATEST`. */
function tallyChain(edges: number, runs: number, visibilities: Float64Array): number {
  let left = 0;
  for (let run = 0; run < runs; run++) {
    const steps = LATEST[run];
    const age = (Math.imul(edges, steps) - TOTAL[run]) | 0;
    if (steps < TABLED_STEPS && age < TABLED_AGES) {
      const visibility = visibilities[age];
      COUNTS[steps]++;
      VISIBILITIES[steps] += visibility;
      SQUARES[steps] += visibility * visibility;
    } else {
      LATEST[left] = run;
      left++;
    }
  }
  return left;
}

export class Runner {
  private readonly search: PathSearch;
  /** The visibility of a path, by the sum of the ages of its links. */
  private readonly visibilities: Float64Array;
  private readonly times: Float64Array;
  private readonly isChain: boolean;
  /** The noise of a chain's one path. */
  private readonly chainFactors: Factors;
  /** Whether some swap can fail, which lengthens the tallies. */
  readonly lossy: boolean;

  constructor(private readonly problem: Problem) {
    const { ends, nodes, decay, noise } = problem;
    this.search = new PathSearch(problem);
    this.visibilities = Float64Array.from({ length: TABLED_AGES }, (_, age) =>
      Math.exp(-decay * age),
    );
    this.times = new Float64Array(ends.length);
    this.isChain = ends.length === nodes - 1;
    this.chainFactors = this.isChain ? along(noise, ends.keys()) : NOISELESS;
    this.lossy = isLossy(noise);
  }

  /** The moments of `count` runs on a configuration that connects the terminals. */
  run(links: LinkTimes, count: number, advance?: (done: number) => void): number[] {
    const tally = new GrowingTally();
    // Cleared before use and not after, since an interrupt can end a simulation anywhere.
    if (this.isChain) for (const sums of [COUNTS, VISIBILITIES, SQUARES]) sums.fill(0);
    for (let done = 0, chunks = 1; done < count; chunks++) {
      const runs = Math.min(links.chunk, count - done) | 0;
      this.runChunk(links, runs, tally);
      done += runs;
      if (chunks % CHUNKS_PER_REPORT === 0 || done === count) advance?.(done);
    }
    if (this.isChain) this.collectChain(tally);
    return tally.toArray();
  }

  private runChunk(links: LinkTimes, runs: number, tally: GrowingTally): void {
    links.nextChunk();
    if (this.isChain && this.times.length <= LONGEST_TABLED_CHAIN) {
      readChain(links, runs);
      const left = tallyChain(this.times.length, runs, this.visibilities);
      for (let at = 0; at < left; at++) this.runOne(links, LATEST[at], tally);
    } else for (let run = 0; run < runs; run++) this.runOne(links, run, tally);
  }

  private runOne(links: LinkTimes, run: number, tally: GrowingTally): void {
    const { search, times, problem } = this;
    links.resolve(run, times);
    let steps = 0;
    let age = 0;
    if (this.isChain) {
      for (let edge = 0; edge < times.length; edge++) if (times[edge] > steps) steps = times[edge];
      for (let edge = 0; edge < times.length; edge++) age += steps - times[edge];
    } else {
      steps = search.completion(times);
      age =
        problem.pathRule === "freshest"
          ? search.freshestAge(times, steps)
          : search.shortestAge(times, steps);
    }
    const visibility = Math.exp(-problem.decay * age);
    const varies = problem.noise && !this.isChain;
    const factors = varies ? along(problem.noise, search.path()) : this.chainFactors;
    this.add(tally, factors, steps, 1, visibility, visibility * visibility);
  }

  /** Adds what `tallyChain` has gathered to the bins. */
  private collectChain(tally: GrowingTally): void {
    for (let steps = 1; steps < TABLED_STEPS; steps++) {
      if (COUNTS[steps] === 0) continue;
      this.add(tally, this.chainFactors, steps, COUNTS[steps], VISIBILITIES[steps], SQUARES[steps]);
    }
  }

  /** Adds `count` runs of one length and path, with the sums of what their memories kept and of the squares. */
  private add(
    tally: GrowingTally,
    { delivery, quality }: Factors,
    steps: number,
    count: number,
    kept: number,
    keptSquares: number,
  ): void {
    const moments = momentCount(this.lossy);
    const place = moments * binOf(steps);
    tally.reach(place + moments);
    const { sums } = tally;
    const factor = delivery * quality;
    const visibility = factor * kept;
    sums[place] += count;
    sums[place + 1] += count * steps;
    sums[place + 2] += visibility;
    sums[place + 3] += count * steps * steps;
    sums[place + 4] += steps * visibility;
    sums[place + 5] += factor * factor * keptSquares;
    if (!this.lossy) return;
    sums[place + 6] += count * delivery;
    sums[place + 7] += count * delivery * delivery;
    sums[place + 8] += count * delivery * steps;
    sums[place + 9] += delivery * visibility;
  }
}
