// The paper's Monte Carlo simulator. A run lasts until a path is whole. An attempt with a cut-off
// is the start of such a run, so one set of runs serves every cut-off.
import type { Problem } from "../problem.js";
import { binOf, GrowingTally } from "./bins.js";
import { CHUNK_LINKS, type LinkTimes } from "./link-times.js";
import { PathSearch } from "./path-search.js";

/** Per bin of T, the sums over its runs of 1, T, W, T², TW and W². */
export const MOMENTS = 6;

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

/** Adds `count` runs of the same length, with the sums of their visibilities and of the squares. */
function add(
  tally: GrowingTally,
  steps: number,
  count: number,
  visibility: number,
  square: number,
): void {
  const place = MOMENTS * binOf(steps);
  tally.reach(place + MOMENTS);
  const { sums } = tally;
  sums[place] += count;
  sums[place + 1] += count * steps;
  sums[place + 2] += visibility;
  sums[place + 3] += count * steps * steps;
  sums[place + 4] += steps * visibility;
  sums[place + 5] += square;
}

/** Adds what `tallyChain` has gathered to the bins. */
function collectChain(tally: GrowingTally): void {
  for (let steps = 1; steps < TABLED_STEPS; steps++) {
    if (COUNTS[steps] > 0) add(tally, steps, COUNTS[steps], VISIBILITIES[steps], SQUARES[steps]);
  }
}

export class Runner {
  private readonly search: PathSearch;
  /** The visibility of a path, by the sum of the ages of its links. */
  private readonly visibilities: Float64Array;
  private readonly times: Float64Array;
  private readonly isChain: boolean;

  constructor(private readonly problem: Problem) {
    const { ends, nodes, decay } = problem;
    this.search = new PathSearch(problem);
    this.visibilities = Float64Array.from({ length: TABLED_AGES }, (_, age) =>
      Math.exp(-decay * age),
    );
    this.times = new Float64Array(ends.length);
    this.isChain = ends.length === nodes - 1;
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
    if (this.isChain) collectChain(tally);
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
    add(tally, steps, 1, visibility, visibility * visibility);
  }
}
