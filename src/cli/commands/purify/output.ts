import { PurifiedLink } from "../../../models/purification/link.js";
import type { PurifiedNetwork } from "../../../models/purification/network.js";
import { LinkRounds } from "../../../models/purification/rounds/link-rounds.js";
import type { NetworkRounds } from "../../../models/purification/rounds/network-rounds.js";
import type { PurificationSimulation } from "../../../models/purification/simulate/result.js";
import {
  linkLines,
  networkLines,
  readable,
  simulationTable,
  simulationTitle,
} from "../../../models/purification/summary.js";
import type { Output } from "../../command.js";
import { aligned, tableText } from "../../text.js";

export type Purified = PurifiedLink | PurifiedNetwork;
export type Search = LinkRounds | NetworkRounds;

function fields(subject: Purified): object {
  const { rounds, downtime, availability } = subject;
  if (subject instanceof PurifiedLink) {
    const { failureDowntime, purificationDowntime, fidelity, infidelity, rawPairs } = subject;
    const { rates, states, threshold } = subject;
    return {
      rounds,
      downtime,
      failureDowntime,
      purificationDowntime,
      availability,
      fidelity,
      infidelity,
      rawPairs,
      rates,
      states,
      threshold,
    };
  }
  const { worst, worstInfidelity, best } = subject.fidelity;
  return {
    rounds,
    downtime,
    availability,
    fidelity: worst,
    infidelity: worstInfidelity,
    bestPathFidelity: best,
    edges: subject.edges.rows,
  };
}

function summary(subject: Purified): string {
  return aligned(subject instanceof PurifiedLink ? linkLines(subject) : networkLines(subject));
}

function withTransient({ json, text }: Output, subject: Purified | null, times?: number[]): Output {
  if (times === undefined) return { json, text };
  const curve = subject?.curve({ times });
  return {
    json: { ...json, transient: curve?.rows ?? null },
    text: curve ? `${text}\n\nAfter a fresh start\n${tableText(curve)}` : text,
  };
}

export function fixedOutput(subject: Purified, times?: number[]): Output {
  const title = subject instanceof PurifiedLink ? "" : `${subject.system}\n`;
  const output = { json: { method: "exact", ...fields(subject) }, text: title + summary(subject) };
  return withTransient(output, subject, times);
}

export function searchOutput(search: Search, times?: number[]): Output {
  const { best, atLimit } = search;
  const table = search.table();
  const range = `0 to ${search.points.length - 1} rounds`;
  const caveat = atLimit ? " (others may be better)" : "";
  const headline = best
    ? `The best of ${range}${caveat}\n${summary(best)}`
    : `There is no best: none of ${range} reaches the minimum fidelity.`;
  const json = { method: "exact", best: best && fields(best), atLimit, points: table.rows };
  const points = tableText(readable(table));
  if (search instanceof LinkRounds) {
    return withTransient({ json, text: `${headline}\n\n${points}` }, best, times);
  }
  const { perEdge, perEdgeOptimal: optimal } = search;
  const byEdge = perEdge
    ? [
        `With rounds chosen edge by edge${optimal ? "" : " (not proven best)"}\n${summary(perEdge)}`,
        tableText(perEdge.edges),
      ]
    : [];
  const text = [`${search.system}\n${headline}`, points, ...byEdge].join("\n\n");
  return withTransient(
    { json: { ...json, perEdge: perEdge && { ...fields(perEdge), optimal } }, text },
    best,
    times,
  );
}

/** The rounds that were simulated, and whether the exact search chose them. */
export interface Choice {
  readonly rounds: number | null;
  readonly searched: boolean;
}

export function simulatedOutput(
  result: PurificationSimulation,
  { rounds, searched }: Choice,
): Output {
  const { method, samples, seed, downtime, warnings } = result;
  const json = {
    method,
    rounds,
    ...(searched && { best: { rounds, downtime: downtime.value } }),
    downtime: downtime.value,
    interval: downtime.interval,
    standardError: downtime.standardError,
    availability: result.availability.value,
    failureDowntime: result.failureDowntime?.value,
    purificationDowntime: result.purificationDowntime?.value,
    transient: result.points.map(
      ({ t, availability, downtime: { value, interval, standardError } }) => ({
        t,
        availability: availability.value,
        downtime: value,
        interval,
        standardError,
      }),
    ),
    samples,
    seed,
  };
  const choice = `Rounds: ${rounds ?? "each edge's own"}${searched ? ", the best by the exact method" : ""}`;
  return {
    json,
    text: `${simulationTitle(result)}\n${choice}\n\n${tableText(simulationTable(result))}`,
    warnings,
  };
}
