// Finds the full rate, settles what it can exactly, and sets up the simulation of the rest.
import { checkOptions } from "../../base/checks.js";
import { InputError, LimitError, quote } from "../../base/errors.js";
import { idleOptions } from "../../base/ignored-keys.js";
import type { Route } from "../../network/network.js";
import { checkRoute, warnIfApart } from "../../network/system.js";
import type { Chance } from "../../numeric/chance.js";
import type { SimulationPlan } from "../../numeric/simulation/plan.js";
import { checkSampling } from "../../numeric/simulation/random.js";
import { isFixed } from "../hardware/hardware.js";
import { checkValues } from "../hardware/options.js";
import { surveyHardware, type Survey } from "../hardware/survey.js";
import { MaxFlow } from "./max-flow.js";
import { TRUSTED_CHECKS, TRUSTED_OPTIONS, type TrustedRelayOptions } from "./options.js";
import { assignKeyRates } from "./parts.js";
import {
  askDemand,
  askRates,
  connectedChance,
  POINTS,
  type Answer,
  type SettledRates,
} from "./questions.js";
import { reduceToCapacities, type Capacities } from "./reduce.js";
import { TrustedRelays, type TrustedFacts } from "./result.js";
import { planDraws } from "./simulate/simulation.js";

const DEFAULT_SAMPLES = 20_000;

const NO_KEY: Answer<SettledRates> = { settled: { mean: 0, chances: [1] }, rest: 0 };

interface Answers {
  readonly rates: Answer<SettledRates>;
  readonly demand?: Answer<Chance>;
}

/** The maximum flow with everything working. */
function fullFlow(
  route: Route,
  { hardware, edgeNames, multiplicities }: Survey,
  rates: readonly number[],
): Pick<TrustedFacts, "fullRate" | "links"> {
  const capacities = rates.map((rate, edge) => rate * multiplicities[edge]);
  const flow = new MaxFlow(hardware);
  const fullRate = flow.solve(capacities);
  if (fullRate === Infinity) {
    throw new InputError(
      `The key rate of ${quote(route.name)} has no limit, since a path of fibres without loss joins ` +
        'the terminals. Give those edges a length above 0, or give the option "keyRate" (--key-rate).',
    );
  }
  const links = hardware.ends.map(([a, b], edge) => ({
    name: edgeNames[edge],
    rate: capacities[edge] < Infinity ? capacities[edge] : null,
    flow: Math.min(capacities[edge], flow.through(edge)),
    bottleneck: flow.isBeforeCut(a) !== flow.isBeforeCut(b),
  }));
  return { fullRate, links };
}

function refuseInexact({ region }: Answer<unknown>, what: string, { memory }: Capacities): void {
  if (!region) return;
  throw new LimitError(
    `No exact answer: ${what} needs more than the memory budget of ${memory} MB. Raise the option ` +
      '"memory" (--memory MB), or leave out the method, and the rest is simulated.',
  );
}

function decomposed(
  capacities: Capacities,
  fullRate: number,
  options: TrustedRelayOptions,
): Answers {
  const mustBeExact = options.method === "exact";
  const rates = fullRate > 0 ? askRates(capacities, fullRate) : NO_KEY;
  if (mustBeExact) refuseInexact(rates, "the mean rate", capacities);
  if (options.demand === undefined) return { rates };
  const demand = askDemand(capacities, options.demand);
  if (mustBeExact) refuseInexact(demand, "the chance of meeting the demand", capacities);
  return { rates, demand };
}

/**
 * Draws among the connected configurations take the place of a decomposition that left nothing to
 * simulate though that was asked for, or that left more open than a network that seldom works has.
 */
function withConnectedDraws(answers: Answers, capacities: Capacities, forced: boolean): Answers {
  let known: Chance | undefined;
  const connected = (): Chance => {
    known ??= connectedChance(capacities);
    return known;
  };
  const isBetter = ({ rest, region }: Answer<unknown>, found: number): boolean =>
    region ? rest > found && rest > connected().works : forced;
  const instead = <Settled>(settled: Settled): Answer<Settled> => {
    const rest = connected().works;
    return { settled, rest, region: "connected" };
  };
  let { rates, demand } = answers;
  if (isBetter(rates, rates.settled.mean)) {
    const chances = [connected().fails, ...new Array<number>(POINTS).fill(0)];
    rates = instead({ mean: 0, chances });
  }
  if (demand && isBetter(demand, demand.settled.works)) {
    demand = instead({ works: 0, fails: connected().fails });
  }
  return { rates, demand };
}

/** The result if it is exact, and else the simulation that gives it. */
export function planTrustedRelays(
  system: unknown,
  options: TrustedRelayOptions,
): TrustedRelays | SimulationPlan<TrustedFacts> {
  const caller = "trustedRelays";
  const route = checkRoute(system, caller);
  checkOptions(options, caller, TRUSTED_OPTIONS);
  checkValues(options, TRUSTED_CHECKS);
  const survey = surveyHardware(route, options, caller, { withBrokenParts: true });
  const assigned = assignKeyRates(route, survey, options);
  const { fullRate, links } = fullFlow(route, survey, assigned.rates);
  const capacities = reduceToCapacities(survey.hardware, assigned.rates);
  const { demand, method } = options;
  const forced = method === "simulate" && fullRate > 0 && !isFixed(capacities);
  const answers = withConnectedDraws(decomposed(capacities, fullRate, options), capacities, forced);

  const warnings = [...survey.warnings, ...assigned.warnings, ...warnIfApart(route)];
  const facts: TrustedFacts = {
    system: route.name,
    step: assigned.step,
    fullRate,
    links,
    demand,
    rates: { settled: answers.rates.settled, rest: answers.rates.rest },
    verdict: answers.demand && { settled: answers.demand.settled, rest: answers.demand.rest },
    warnings,
  };
  const forRates = answers.rates.region;
  const forDemand = answers.demand?.region;
  if (!forRates && !forDemand) {
    const names = method === "simulate" ? (["method"] as const) : [];
    warnings.push(...idleOptions(options, [...names, "samples", "seed"], "the result is exact"));
    return new TrustedRelays(facts);
  }
  if (!method) {
    warnings.push(
      `The result is partly simulated: the exact method needs more than ${capacities.memory} MB.`,
    );
  }
  const sampling = checkSampling(options, DEFAULT_SAMPLES);
  const inputs = { capacities, fullRate, demand, forRates, forDemand, ...sampling };
  return planDraws(inputs, { ...facts, sampling });
}
