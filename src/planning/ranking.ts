// The measured parts of a system: who they are, their order, and what a reader should know of them.
import { checkChoice } from "../base/checks.js";
import { Table, type Row } from "../base/table.js";
import { Route } from "../network/network.js";
import type { System } from "../network/system.js";
import type { Chance } from "../numeric/chance.js";
import { formatCount } from "../numeric/format.js";
import { chanceCells } from "../numeric/shown-cell.js";
import type { ImportanceMeasure, ImportanceMeasures } from "./importance-measures.js";

export const MEASURES: readonly ImportanceMeasure[] = [
  "birnbaum",
  "criticality",
  "riskAchievementWorth",
  "riskReductionWorth",
];

/** The importance of one edge, node, risk or block. */
export interface PartImportance extends ImportanceMeasures {
  /** The part's name. */
  readonly name: string;
  /** The blocks of a block diagram count as edges. */
  readonly kind: "edge" | "node" | "risk";
  /** Of a network's edge: the id of its first end. */
  readonly source?: string;
  /** Of a network's edge: the id of its second end. */
  readonly target?: string;
  /** Of a node: its id. */
  readonly id?: string;
}

export type PartIdentity = Omit<PartImportance, keyof ImportanceMeasures>;

/** A part with the complements of its chances, which a table needs where those are all nines. */
export interface MeasuredPart {
  readonly part: PartImportance;
  readonly works: number;
  /** 1 − `birnbaum`. */
  readonly idle?: number;
}

/** Parts that are equal but for rounding keep their own order. */
function rounded(value: number | null): number {
  return Number((value ?? -1).toPrecision(13));
}

/** The table of some parts, ranked by one measure and then by Birnbaum's. */
export function rankingTable(parts: readonly MeasuredPart[], measure: ImportanceMeasure): Table {
  const estimated = parts.some(({ part }) => part.intervals);
  const marked = parts.some(({ part }) => part.lostDigits);
  const rows = rank(parts, measure).map(({ part, works, idle = 0 }): Row => {
    const { name, kind, riskAchievementWorth, riskReductionWorth } = part;
    const [low = null, high = null] = part.intervals?.[measure] ?? [];
    return {
      name,
      kind,
      ...chanceCells("failureProbability", part.failureProbability, () => works),
      ...chanceCells("birnbaum", part.birnbaum, () => idle),
      ...chanceCells("criticality", part.criticality, () => 1 / (riskReductionWorth ?? Infinity)),
      riskAchievementWorth,
      riskReductionWorth,
      ...(estimated && { [`${measure} low`]: low, [`${measure} high`]: high }),
      ...(marked && { lostDigits: part.lostDigits }),
    };
  });
  return new Table(rows, [
    ...["name", "kind", "failureProbability", ...MEASURES],
    ...(estimated ? [`${measure} low`, `${measure} high`] : []),
    ...(marked ? ["lostDigits"] : []),
  ]);
}

export function rank(parts: readonly MeasuredPart[], measure: ImportanceMeasure): MeasuredPart[] {
  checkChoice(measure, "The measure", MEASURES);
  return parts
    .map((one) => ({ one, first: rounded(one.part[measure]), second: rounded(one.part.birnbaum) }))
    .sort((a, b) => b.first - a.first || b.second - a.second)
    .map(({ one }) => one);
}

export function warningsOn(measured: readonly MeasuredPart[]): string[] {
  const parts = measured.map(({ part }) => part);
  const reasons = new Set(parts.flatMap((part) => part.undefinedReason ?? []));
  const warnings = [...reasons].map((reason) => `Some measures are undefined: ${reason}.`);
  const errors = parts.flatMap((part) => part.birnbaumError ?? []);
  if (errors.length > 0) {
    const worst = errors.reduce((a, b) => Math.max(a, b));
    warnings.push(
      `The Birnbaum importance and the criticality of ${formatCount(errors.length, "part")} are ` +
        "too small to keep all their digits, and are marked. None of those Birnbaum values is " +
        `off by more than ${(1.1 * worst).toPrecision(2)}.`,
    );
  }
  const unseen = parts.filter(({ intervals, birnbaum }) => intervals && birnbaum === 0).length;
  if (unseen > 0) {
    warnings.push(
      `${formatCount(unseen, "part")} ${unseen === 1 ? "was" : "were"} critical in no sample. An ` +
        "estimate of 0 says only that the value lies within its interval.",
    );
  }
  return warnings;
}

export function identitiesOf(system: System): PartIdentity[] {
  return system.parts.map(({ name, kind }, index) => {
    if (!(system instanceof Route) || kind === "risk") return { name, kind };
    const { edges, nodes } = system.network;
    if (kind === "node") return { name, kind, id: nodes[system.nodeOfPart(index)].id };
    return { name, kind, source: edges[index].source, target: edges[index].target };
  });
}

export function measuredParts(
  identities: readonly PartIdentity[],
  chances: readonly Chance[],
  { measures, idle }: { measures: readonly ImportanceMeasures[]; idle?: readonly number[] },
): MeasuredPart[] {
  return measures.map((values, index) => ({
    part: Object.freeze({ ...identities[index], ...values }),
    works: chances[index].works,
    idle: idle?.[index],
  }));
}
