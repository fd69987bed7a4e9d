// One random history of a system, a step at a time. It shares nothing with the exact method.
import { LimitError } from "../../../base/errors.js";
import { structureFunction, type Shape, type StructureFunction } from "../../../network/shape.js";
import { complement } from "../../../numeric/chance.js";
import type { Random } from "../../../numeric/simulation/random.js";
import type { Block } from "../exact/block.js";
import type { RepairParameters } from "../parts.js";

const MOST_SIMULATED_CONNECTIONS = 2_000_000;

/** A part's block as plain data. */
export interface Breaking extends Required<RepairParameters> {
  readonly multiplicity: number;
}

export function breakingOf({ connection, multiplicity }: Block): Breaking {
  const { breakProbability, repairTime } = connection;
  return { breakProbability, repairTime, multiplicity };
}

export class Trajectory {
  /** Per part: how many of its connections work. */
  readonly counts: Int32Array;
  /** Whether the system works. */
  works = false;
  private readonly blocks: readonly Breaking[];
  private readonly structure: StructureFunction;
  /** Per connection that can break: its part, whether it works, and when that may next change. */
  private readonly owners: Int32Array;
  private readonly working: Uint8Array;
  private readonly due: Float64Array;
  /** Per part: ln(1 − p↓). */
  private readonly logHolds: Float64Array;
  private random: Random = () => 0.5;
  private now = 0;
  private nextDue = 0;

  constructor(shape: Shape, blocks: readonly Breaking[]) {
    const breakable = blocks.map((block) => (block.breakProbability > 0 ? block.multiplicity : 0));
    const total = breakable.reduce((sum, count) => sum + count, 0);
    if (total > MOST_SIMULATED_CONNECTIONS) {
      throw new LimitError(
        `The system has ${total} connections that break, past the simulator's limit of ` +
          `${MOST_SIMULATED_CONNECTIONS}. Lower the multiplicity. Only simulated histories have this limit.`,
      );
    }
    this.blocks = blocks;
    this.structure = structureFunction(shape);
    this.counts = new Int32Array(blocks.length);
    this.owners = Int32Array.from(
      breakable.flatMap((count, part) => Array<number>(count).fill(part)),
    );
    this.working = new Uint8Array(total);
    this.due = new Float64Array(total);
    this.logHolds = Float64Array.from(blocks, (block) => Math.log1p(-block.breakProbability));
  }

  /** The number of connections that can break. */
  get connections(): number {
    return this.owners.length;
  }

  /** Starts afresh in the stationary state: working with weight 1 − p↓, each step of a repair with p↓. */
  start(random: Random): void {
    const { blocks, counts, working, due } = this;
    this.random = random;
    this.now = 0;
    this.nextDue = 0;
    blocks.forEach(({ multiplicity }, part) => {
      counts[part] = multiplicity;
    });
    this.owners.forEach((part, at) => {
      const { breakProbability, repairTime } = blocks[part];
      const broken = breakProbability * repairTime;
      working[at] = +(random() * (complement(breakProbability) + broken) >= broken);
      counts[part] -= 1 - working[at];
      due[at] = 1 + (working[at] ? this.stepsHeld(part) : Math.floor(random() * repairTime));
    });
    this.works = this.structure(counts);
  }

  advance(): void {
    this.now++;
    if (this.now < this.nextDue) return;
    const { now, owners, counts, working, due } = this;
    let changed = false;
    let nextDue = Infinity;
    for (let at = 0; at < due.length; at++) {
      if (due[at] === now) {
        const part = owners[at];
        const held = working[at] ? 0 : this.stepsHeld(part);
        const worked = counts[part] > 0;
        counts[part] += +(held > 0) - working[at];
        working[at] = +(held > 0);
        due[at] += held > 0 ? held : this.blocks[part].repairTime;
        changed ||= worked !== counts[part] > 0;
      }
      if (due[at] < nextDue) nextDue = due[at];
    }
    this.nextDue = nextDue;
    if (changed) this.works = this.structure(counts);
  }

  /** The steps that a connection survives before it next breaks, drawn at once. */
  private stepsHeld(part: number): number {
    return Math.floor(Math.log(this.random()) / this.logHolds[part]);
  }
}
