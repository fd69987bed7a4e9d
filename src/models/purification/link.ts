import { bindMethods } from "../../base/bind-methods.js";
import { checkNonNegative, checkOptions } from "../../base/checks.js";
import { Table } from "../../base/table.js";
import type { Chance } from "../../numeric/chance.js";
import { mayRoundToOne } from "../../numeric/shown-cell.js";
import {
  chanceOf,
  steadyState,
  threshold,
  type LinkRates,
  type LinkStates,
  type PurificationThreshold,
} from "./exact/states.js";
import { curveTimes, statesAt, type TransientOptions } from "./exact/transient.js";
import { LINK_PARAMETERS, LinkModel, type LinkParameters } from "./parameters.js";
import { checkRounds } from "./recursion.js";
import type { PurificationSimulation } from "./simulate/result.js";
import {
  linkSubject,
  simulate,
  type PurificationSimulationOptions,
} from "./simulate/simulation.js";

/** The options of `purifiedLink`. */
export interface PurifiedLinkOptions extends LinkParameters {
  /** n, the rounds of each purification: from 0 to 1000. */
  readonly rounds: number;
}

export const LINK_OPTIONS: readonly string[] = [...LINK_PARAMETERS, "rounds"];

/** A link that ages, fails, is repaired and is purified. Make one with `purifiedLink`. */
export class PurifiedLink {
  /** The rounds of each purification. */
  readonly rounds: number;
  /** The share of time that it is down in the long run, for either cause. */
  readonly downtime: number;
  /** The share of time that it is failed. */
  readonly failureDowntime: number;
  /** The share of time that it is being purified. */
  readonly purificationDowntime: number;
  /** The share of time that it works. */
  readonly availability: number;
  /** The fidelity of a pair after the rounds. */
  readonly fidelity: number;
  /** 1 − fidelity, to full relative precision. */
  readonly infidelity: number;
  /** The mean number of raw pairs behind one purified pair, by the recursion's own chances. */
  readonly rawPairs: number;
  /** Availability and downtime as an edge's chance, for `reliability` and the other models. */
  readonly chance: Chance;
  /** The rates of its Markov chain. */
  readonly rates: LinkRates;
  /** The steady state. */
  readonly states: LinkStates;
  readonly method: "exact" | "simulate" = "exact";
  readonly warnings: readonly string[];

  /** @internal */
  constructor(model: LinkModel, rounds: number) {
    const pair = model.recursion.after(rounds);
    this.rates = Object.freeze(model.rates(pair));
    this.states = Object.freeze(steadyState(this.rates));
    this.chance = Object.freeze(chanceOf(this.states));
    this.rounds = rounds;
    this.downtime = this.chance.fails;
    this.failureDowntime = this.states.failed;
    this.purificationDowntime = this.states.purifying;
    this.availability = this.chance.works;
    this.fidelity = pair.fidelity;
    this.infidelity = pair.infidelity;
    this.rawPairs = pair.rawPairs;
    this.warnings = model.warnings;
    Object.freeze(this);
  }

  /** Whether purifying more often helps, and the duration and repair rate at which it stops. */
  get threshold(): PurificationThreshold {
    return Object.freeze(threshold(this.rates));
  }

  /** The chances that it works and is down, at a time after a fresh start. */
  chanceAt(time: number): Chance {
    return chanceOf(statesAt(this.rates, checkNonNegative(time, "The time")));
  }

  /** Availability, downtime and the four states over the time `t` since a fresh start. */
  curve(options: TransientOptions = {}): Table {
    const rows = curveTimes(options, [this.rates]).map((t) => {
      const states = statesAt(this.rates, t);
      const { works, fails } = chanceOf(states);
      return { t, availability: works, downtime: fails, ...states };
    });
    return mayRoundToOne(new Table(rows), ["fresh"], ({ t }) => t !== 0);
  }

  /** Estimates the steady state, and the availability at `times`, from random events. */
  simulate(options: PurificationSimulationOptions = {}): PurificationSimulation {
    return simulate(linkSubject(this), options);
  }
}

bindMethods(PurifiedLink);

/** The model of Abreu et al., in which purification rejuvenates a link at the price of downtime. */
export function purifiedLink(options: PurifiedLinkOptions): PurifiedLink {
  checkOptions(options, "purifiedLink", LINK_OPTIONS);
  return new PurifiedLink(new LinkModel(options), checkRounds(options.rounds));
}
