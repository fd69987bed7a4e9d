// Chooses the method. The diagram gives everything exactly. Past the budget a scan, which needs less
// memory, may still give a chance exactly, and what is left goes to the simulators.
import { idleOptions } from "../../base/ignored-keys.js";
import { BudgetError, withinBudget } from "../../exact/budget.js";
import { compile } from "../../exact/compile.js";
import type { Diagram } from "../../exact/diagram/diagram.js";
import { scan } from "../../exact/scan.js";
import { evaluate } from "../../exact/walk/upward.js";
import { Route } from "../../network/network.js";
import { structureFunction } from "../../network/shape.js";
import { warnIfApart } from "../../network/system.js";
import { anyOf, CERTAIN, IMPOSSIBLE, SMALLEST_CHANCE, type Chance } from "../../numeric/chance.js";
import type { SimulationPlan } from "../../numeric/simulation/plan.js";
import { planSimulation } from "../reliability/simulate/simulation.js";
import { chanceAfter } from "./connection.js";
import { planEndings, planWeights } from "./estimate/simulation.js";
import { exactOutages } from "./exact/outages.js";
import type { AvailabilityModel } from "./model.js";
import { failingParts } from "./shares.js";
import type { ChanceSource, SteadySettings } from "./steady.js";

/** What is known, as JSON, and the simulations whose totals complete it. */
export interface Pending<Settings> {
  readonly settings: Settings;
  readonly plans: readonly SimulationPlan[];
}

/** A chance too small to keep its digits is given as 0. */
function rounded(chance: Chance): Chance {
  if (chance.fails < SMALLEST_CHANCE) return CERTAIN;
  return chance.works < SMALLEST_CHANCE ? IMPOSSIBLE : chance;
}

export class Solver {
  private attempt?: Diagram | BudgetError;
  private scanFits = true;

  constructor(private readonly model: AvailabilityModel) {}

  /** The digits of tiny shares can take seconds, so only so many of the largest are sure to have theirs. */
  steady(preciseShares: number): Pending<SteadySettings> {
    const { system, parts, options, warnings } = this.model;
    const failing = failingParts(this.model);
    const idle = idleOptions(options, ["samples", "seed"], "the result is exact");
    const exactly = (
      chance: Chance,
      outages: SteadySettings["outages"],
      notes: string[],
    ): Pending<SteadySettings> => ({
      settings: {
        system: system.name,
        failing,
        chance: { exact: chance },
        outages,
        warnings: [...warnings, ...notes, ...idle],
      },
      plans: [],
    });
    const tooSmall = (chance: Chance): Pending<SteadySettings> => {
      const reason = `the ${chance === CERTAIN ? "un" : ""}availability is below ${SMALLEST_CHANCE}`;
      return exactly(chance, { none: reason }, [
        `Although it is not 0, ${reason}, and is given as 0.`,
      ]);
    };

    const works = structureFunction(system);
    if (!works(parts.multiplicities)) {
      return exactly(IMPOSSIBLE, { none: "the system never works" }, warnIfApart(system));
    }
    if (works(parts.times.map(({ mtbf }) => mtbf === Infinity))) {
      return exactly(CERTAIN, { none: "the system never fails" }, []);
    }
    const diagram = this.diagram();
    if (diagram) {
      const outages = exactOutages(diagram, parts, failing, preciseShares);
      const chance = rounded(outages.chance);
      if (chance !== outages.chance) return tooSmall(chance);
      return exactly(chance, { exact: outages }, []);
    }
    const { settings: chance, plans } = this.chanceOf(parts.chances);
    if ("exact" in chance && Math.min(chance.exact.works, chance.exact.fails) === 0) {
      return tooSmall(chance.exact);
    }
    const endings = planEndings(this.model);
    return {
      settings: {
        system: system.name,
        failing,
        chance,
        outages: { sampled: endings.settings },
        warnings: [...warnings, ...this.whyEstimated("exact" in chance)],
      },
      plans: [...plans, endings],
    };
  }

  /** The chances some hours after a start with everything working. */
  after(hours: number): Pending<ChanceSource> {
    const { times, multiplicities } = this.model.parts;
    return this.chanceOf(
      times.map((own, part) => anyOf(chanceAfter(own, hours), multiplicities[part])),
    );
  }

  private chanceOf(chances: readonly Chance[]): Pending<ChanceSource> {
    const exact = this.exactChance(chances);
    if (exact) return { settings: { exact: rounded(exact) }, plans: [] };
    const { system, sampling } = this.model;
    if (!(system instanceof Route)) {
      const weights = planWeights(this.model, chances);
      return { settings: { weighted: weights.settings }, plans: [weights] };
    }
    const plan = planSimulation({ system, chances, sampling, warnings: [] });
    return { settings: { sampled: plan.settings }, plans: [plan] };
  }

  private exactChance(chances: readonly Chance[]): Chance | undefined {
    const { system, memory, options } = this.model;
    const works = structureFunction(system);
    if (works(chances.map(({ fails }) => fails === 0))) return CERTAIN;
    if (!works(chances.map((chance) => chance.works > 0))) return IMPOSSIBLE;
    const diagram = this.diagram();
    if (diagram) return evaluate(diagram, chances);
    if (options.method === "simulate" || !this.scanFits || !(system instanceof Route)) {
      return undefined;
    }
    const scanned = withinBudget(() => scan(system, chances, memory));
    this.scanFits = scanned !== undefined;
    return scanned;
  }

  /** Undefined if it is not wanted, or does not fit. */
  private diagram(): Diagram | undefined {
    const { system, parts, memory, options } = this.model;
    if (options.method === "simulate") return undefined;
    try {
      this.attempt ??= compile(system, (part) => parts.times[part].mtbf < Infinity, memory);
    } catch (error) {
      if (options.method === "exact" || !(error instanceof BudgetError)) throw error;
      this.attempt = error;
    }
    return this.attempt instanceof BudgetError ? undefined : this.attempt;
  }

  private whyEstimated(isChanceExact: boolean): string[] {
    if (!(this.attempt instanceof BudgetError)) {
      return idleOptions(this.model.options, ["memory"], "the result is simulated");
    }
    const which = isChanceExact
      ? "The availability is exact, but the figures of the outages are estimates."
      : "All figures are estimates.";
    return [`${which} An exact answer is out of reach: ${this.attempt.reason}.`];
  }
}
