import { InputError, LimitError } from "../../../base/errors.js";
import { planMeanRate, type Planned } from "../../../models/repeater/life/plan.js";
import { simulatedMeans, type DrawSettings } from "../../../models/repeater/life/simulate.js";
import {
  planProtocol,
  simulatedProtocol,
  type ProtocolSettings,
} from "../../../models/repeater/protocol-rate.js";
import type { NotedPlan, SimulationPlan } from "../../../numeric/simulation/plan.js";
import type { Arguments } from "../../arguments.js";
import { joinOutputs, type Command, type Output, type Shardable } from "../../command.js";
import { NETWORK_OPTIONS } from "../../options/network.js";
import { samplingOptions } from "../../options/simulation.js";
import { runWhole } from "../../simulation/run.js";
import { deliveriesOf, loadRouteAndPath, PROTOCOL_FLAGS, protocolOptions } from "./options.js";
import { bestOutput, confirmationOutput, meanOutput } from "./output.js";
import { deliveryTotals, planBoth } from "./simulation.js";

interface Settings {
  /** The parts of the output that need no simulation. */
  readonly exact: readonly Output[];
  readonly draws?: DrawSettings;
  readonly deliveries?: ProtocolSettings;
}

interface Prepared {
  readonly planned: Planned;
  readonly exact: readonly Output[];
  readonly plan?: NotedPlan<Settings>;
  readonly warnings: readonly string[];
}

const TOO_SLOW = "One delivery of the best protocol takes too many links or steps to simulate.";

/** `samples` is the number of deliveries. A protocol past the simulator's limits is still an answer. */
function planConfirmation(
  { best }: Planned,
  samples: number | undefined,
  seed: number | undefined,
): SimulationPlan<ProtocolSettings> | undefined {
  const { protocol, step, coherenceTime } = best;
  if (!protocol) return undefined;
  try {
    return planProtocol(protocol, { step, coherenceTime, samples, seed });
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}

async function prepare(args: Arguments, isShard: boolean): Promise<Prepared> {
  const count = deliveriesOf(args);
  const [route, path] = await loadRouteAndPath(args);
  const options = protocolOptions(args, route);
  const method = isShard ? "simulate" : options.method;
  const planned = planMeanRate(route, { ...options, path, method });
  const { best, varies, facts, answer } = planned;
  const ofDraws = "means" in answer ? undefined : answer;

  const isAsked = args.has("confirm") || count !== undefined || (method === "simulate" && !varies);
  const { samples, seed } = samplingOptions(args);
  const left = ofDraws ? undefined : samples;
  const ofDeliveries = isAsked ? planConfirmation(planned, count ?? left, seed) : undefined;

  const exact = [bestOutput(best)];
  const lists = args.has("configurations");
  if (varies && "means" in answer) exact.push(meanOutput(facts, answer, lists));
  const none = "there is no protocol";
  const warnings = [
    ...planned.warnings,
    ...(isAsked && best.protocol && !ofDeliveries ? [`Nothing is confirmed. ${TOO_SLOW}`] : []),
    ...(best.protocol ? [] : args.unused(["confirm", "deliveries"], none)),
    ...(ofDraws || ofDeliveries ? [] : args.unused(["samples", "seed"], "nothing is simulated")),
    ...(count !== undefined && !ofDraws && ofDeliveries
      ? args.unused(["samples"], "--deliveries is given, and no configuration is drawn")
      : []),
    ...(varies ? [] : args.unused(["search"], best.protocol ? "no part can fail" : none)),
    ...(varies && !ofDraws ? [] : args.unused(["configurations"], "only an exact mean lists them")),
  ];
  const settings = { exact, draws: ofDraws?.settings, deliveries: ofDeliveries?.settings };
  const plan = planBoth(ofDraws, ofDeliveries, settings);
  return { planned, exact, plan: plan && { ...plan, warnings }, warnings };
}

const shardable: Shardable<Settings> = {
  async plan(args) {
    const { planned, plan } = await prepare(args, true);
    if (plan) return plan;
    throw new InputError(
      `There is nothing to simulate. ${planned.best.undefinedReason ?? TOO_SLOW}`,
    );
  },
  report({ exact, draws, deliveries }, totals) {
    const parts = [...exact];
    if (draws) parts.push(meanOutput(draws, { means: simulatedMeans(draws, totals) }));
    if (deliveries) {
      parts.push(confirmationOutput(simulatedProtocol(deliveries, deliveryTotals(totals))));
    }
    // Simulated parts come last, so the output's method says whether any part is one.
    return joinOutputs(parts);
  },
};

export const command: Command = {
  usage: "NETWORK [options]",
  positionals: 1,
  options: { ...PROTOCOL_FLAGS, ...NETWORK_OPTIONS },
  shardable,
  async run(args) {
    const { exact, plan, warnings } = await prepare(args, false);
    if (plan) return runWhole(shardable, plan, args);
    const output = joinOutputs(exact);
    return { ...output, warnings: [...warnings, ...(output.warnings ?? [])] };
  },
};
