import { checkInteger, checkOptions } from "../../../base/checks.js";
import { LimitError } from "../../../base/errors.js";
import { trackProgress } from "../../../base/progress.js";
import { shapeOf } from "../../../network/shape.js";
import { checkSeed, randomStream } from "../../../numeric/simulation/random.js";
import type { RepairProcess } from "../process.js";
import { breakingOf, Trajectory } from "./trajectory.js";

/** The options of `Repair.timeline`. */
export interface RepairTimelineOptions {
  /** The number of steps is by default 100. */
  readonly steps?: number;
  /** The seed is by default 1. */
  readonly seed?: number;
}

/** The history of one edge, node or risk. */
export interface PartHistory {
  readonly name: string;
  /** Its connections; 1 for a node or a risk. */
  readonly multiplicity: number;
  /** How many of them work at each step. */
  readonly working: readonly number[];
}

const DEFAULT_STEPS = 100;
const MOST_CELLS = 10_000_000;

/** One simulated history of a system and its parts, from the stationary state. */
export class RepairTimeline {
  /** The name of the system. */
  readonly system: string;
  readonly method = "simulate";
  readonly seed: number;
  /** The system's history, with a `+` or a `-` for each step. */
  readonly pattern: string;
  /** Every part that can break. */
  readonly parts: readonly PartHistory[];
  readonly warnings: readonly string[];

  /** @internal */
  constructor({ system, blocks, warnings }: RepairProcess, options: RepairTimelineOptions) {
    checkOptions(options, "timeline", ["steps", "seed"]);
    const steps = checkInteger(options.steps ?? DEFAULT_STEPS, "The number of steps", 1);
    const shown = [...blocks.keys()].filter((at) => blocks[at].connection.breakProbability > 0);
    if (steps * (shown.length + 1) > MOST_CELLS) {
      throw new LimitError(
        `A timeline of ${steps} steps for the system and ${shown.length} of its parts is past the ` +
          `limit of ${MOST_CELLS} values. Take fewer steps, or use simulate for statistics.`,
      );
    }
    this.system = system.name;
    this.seed = checkSeed(options.seed);
    const trajectory = new Trajectory(shapeOf(system), blocks.map(breakingOf));
    const histories = shown.map((): number[] => []);
    const signs: string[] = [];
    const progress = trackProgress("Timeline");
    for (trajectory.start(randomStream(this.seed)); signs.length < steps; trajectory.advance()) {
      progress(signs.length / steps);
      signs.push(trajectory.works ? "+" : "-");
      shown.forEach((part, at) => histories[at].push(trajectory.counts[part]));
    }
    progress(1);
    this.pattern = signs.join("");
    this.parts = Object.freeze(
      shown.map((part, at) =>
        Object.freeze({
          name: system.parts[part].name,
          multiplicity: blocks[part].multiplicity,
          working: Object.freeze(histories[at]),
        }),
      ),
    );
    this.warnings = Object.freeze([...warnings]);
    Object.freeze(this);
  }
}
