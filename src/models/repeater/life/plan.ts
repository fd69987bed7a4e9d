// Finds the best protocol of new hardware, and then chooses the method and the search for the mean.
import { checkOptions } from "../../../base/checks.js";
import { LimitError } from "../../../base/errors.js";
import { checkRoute } from "../../../network/system.js";
import { formatCount } from "../../../numeric/format.js";
import type { SimulationPlan } from "../../../numeric/simulation/plan.js";
import { listConfigurations } from "../../hardware/enumerate.js";
import { checkCondition } from "../../hardware/hardware.js";
import { checkValues } from "../../hardware/options.js";
import { surveyHardware } from "../../hardware/survey.js";
import { searchRoute } from "../best-protocol.js";
import type { BestProtocol } from "../best-result.js";
import { DEFAULT_MEMORY_MB } from "../exact/solve.js";
import { edgesOfGivenPath } from "../route/given-path.js";
import { DEFAULT_ROUNDS } from "../search/on-path.js";
import { affordsThoroughSearch } from "./budget.js";
import { describeConfigurations, type ProtocolConfiguration } from "./configurations.js";
import { exactMeans, solveEach } from "./exact.js";
import type { MeanFacts, Means } from "./means.js";
import { MEAN_CHECKS, MEAN_OPTIONS, type MeanProtocolRateOptions } from "./options.js";
import { neverFails, restricted, type Problem } from "./problem.js";
import { planDraws, type DrawSettings } from "./simulate.js";

const USUAL_CONFIGURATIONS = 500;
const MOST_CONFIGURATIONS = 2000;

export interface Settled {
  readonly means: Means;
  readonly configurations?: readonly ProtocolConfiguration[];
}

export interface Planned {
  readonly best: BestProtocol;
  /** Whether the mean can differ from the rate with everything working. */
  readonly varies: boolean;
  readonly facts: MeanFacts;
  /** The means if they are exact, and else the simulation that gives them. */
  readonly answer: Settled | SimulationPlan<DrawSettings>;
  readonly warnings: readonly string[];
}

function tooManyConfigurations(): LimitError {
  return new LimitError(
    `No exact mean: the network has too many configurations to list, the limit being ` +
      `${formatCount(MOST_CONFIGURATIONS, "working one")}. Leave out the method, and it is simulated.`,
  );
}

/** With a least fidelity a protocol is judged by its pairs, and else by its key. */
function fullRateOf(best: BestProtocol): Pick<MeanFacts, "unit" | "fullRate"> {
  if (best.leastFidelity === null) return { unit: "bit/s", fullRate: best.rate };
  return { unit: "pairs/s", fullRate: 1 / (best.waitingTime ?? Infinity) };
}

export function planMeanRate(system: unknown, options: MeanProtocolRateOptions): Planned {
  const caller = "meanProtocolRate";
  const route = checkRoute(system, caller);
  checkOptions(options, caller, MEAN_OPTIONS);
  checkValues(options, MEAN_CHECKS);
  const { method, leastFidelity, maxRounds = DEFAULT_ROUNDS, memory = DEFAULT_MEMORY_MB } = options;
  const survey = surveyHardware(route, options, caller, { withBrokenParts: true });
  if (options.previous) checkCondition(survey.hardware);
  const allowed = options.path && edgesOfGivenPath(route, survey, options.path);
  const full = survey.multiplicities.map((all, edge) => (!allowed || allowed.has(edge) ? all : 0));
  const hardware = restricted(survey.hardware, full);
  const canFail = !neverFails(survey.hardware, survey.multiplicities);
  // The list comes before any search, so that a refusal is quick.
  const most = method === "exact" ? MOST_CONFIGURATIONS : USUAL_CONFIGURATIONS;
  const listed = canFail ? listConfigurations(hardware, most) : [];
  if (!listed && method === "exact") throw tooManyConfigurations();

  const { best, repeaters, found } = searchRoute(route, survey, full, options);
  const { unit, fullRate } = fullRateOf(best);
  if (!found || !canFail) {
    const { optimal } = best;
    const means = { method: "exact", fixedRate: fullRate, adaptedRate: fullRate, optimal } as const;
    const facts = { unit, fullRate, search: "thorough" } as const;
    return { best, varies: false, facts, answer: { means }, warnings: best.warnings };
  }

  // The method has no say in the search, so that an estimate is of the very mean that is exact.
  const isFew = !!listed && listed.length <= USUAL_CONFIGURATIONS;
  const search =
    options.search ?? (isFew && affordsThoroughSearch(repeaters, listed) ? "thorough" : "quick");
  const problem: Problem = {
    hardware,
    repeaters,
    full,
    best: found,
    fullScore: fullRate * best.step,
    isProved: best.optimal,
    goal: { leastFidelity, rounds: maxRounds, memory },
    search,
  };
  const facts = { unit, fullRate, search };
  const mayGiveUp = !method && search === "quick";
  const solved = listed && method !== "simulate" && solveEach(problem, listed, mayGiveUp);
  if (solved) {
    const means = exactMeans(problem, solved, best.step);
    const configurations = describeConfigurations(solved, route, survey, repeaters, best.step);
    const answer = { means, configurations };
    return { best, varies: true, facts, answer, warnings: best.warnings };
  }
  const why = "The mean is simulated: the network has too many configurations to search each.";
  const warnings = [...best.warnings, ...(method ? [] : [why])];
  return { best, varies: true, facts, answer: planDraws(problem, options, facts), warnings };
}
