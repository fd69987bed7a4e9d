// The three parts of the output. Each is plain JSON, so that a shard can carry those that are exact.
import type { BestProtocol } from "../../../models/repeater/best-result.js";
import type { ProtocolConfiguration } from "../../../models/repeater/life/configurations.js";
import { warnOfSearch, type MeanFacts } from "../../../models/repeater/life/means.js";
import type { Settled } from "../../../models/repeater/life/plan.js";
import { configurationTable, meanLines } from "../../../models/repeater/life/summary.js";
import type { Protocol } from "../../../models/repeater/protocol.js";
import type { ProtocolRate } from "../../../models/repeater/result.js";
import { bestLines, outlineOf, rateLines } from "../../../models/repeater/summary.js";
import type { Output } from "../../command.js";
import { aligned, tableText } from "../../text.js";

/** JSON has no Infinity. */
function finiteOrText(value: number | undefined): number | string | undefined {
  return value === Infinity ? String(value) : value;
}

/** A distillation takes two copies of one subtree, which is written once, as its `pair`. */
function treeJson(protocol: Protocol): object {
  const { kind, name, generationProbability, visibility, success, noise, children } = protocol;
  if (kind === "link") return { kind, name, generationProbability, visibility };
  const cutoff = finiteOrText(protocol.cutoff);
  const left = treeJson(children[0]);
  if (kind === "distill") return { kind, cutoff, pair: left };
  return { kind, name, cutoff, success, noise, left, right: treeJson(children[1]) };
}

export function bestOutput(best: BestProtocol): Output {
  const { protocol } = best;
  const tree = protocol ? [outlineOf(protocol).join("\n")] : [];
  return {
    json: {
      ...best,
      coherenceTime: finiteOrText(best.coherenceTime),
      protocol: protocol && treeJson(protocol),
      warnings: undefined,
    },
    text: [aligned(bestLines(best)), ...tree].join("\n\n"),
  };
}

function configurationJson({ fixed, adapted, ...rest }: ProtocolConfiguration): object {
  const [ofFixed, ofAdapted] = [fixed, adapted].map((inUse) => ({
    ...inUse,
    protocol: inUse.protocol && treeJson(inUse.protocol),
  }));
  return { ...rest, fixed: ofFixed, adapted: ofAdapted };
}

export function meanOutput(facts: MeanFacts, settled: Settled, lists: boolean = false): Output {
  const { means, configurations } = settled;
  const { unit, fullRate, search } = facts;
  const mean = {
    unit,
    fullRate,
    search,
    ...means,
    hasLongPaths: undefined,
    beatsFullRate: undefined,
  };
  const listed = lists ? configurations : undefined;
  const table = listed ? [tableText(configurationTable(listed, unit))] : [];
  const summary = `Over the states of the hardware:\n${aligned(meanLines(mean, configurations?.length))}`;
  return {
    json: {
      method: means.method,
      mean: {
        ...mean,
        configurationCount: configurations?.length ?? null,
        configurations: listed?.map(configurationJson),
      },
    },
    text: [summary, ...table].join("\n\n"),
    warnings: warnOfSearch(means),
  };
}

export function confirmationOutput(run: ProtocolRate): Output {
  const known = ["step", "coherence time"];
  const lines = rateLines(run).filter(([label]) => !known.includes(label));
  const repeated = { protocol: undefined, step: undefined, coherenceTime: undefined };
  return {
    json: { method: run.method, simulation: { ...run, ...repeated, warnings: undefined } },
    text: `The best protocol in the simulator, with everything working:\n${aligned(lines)}`,
  };
}
