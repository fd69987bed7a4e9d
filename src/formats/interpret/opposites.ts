import { ATTRIBUTES, MODEL_ATTRIBUTES } from "../../network/attributes/declarations.js";
import { chance } from "../../network/attributes/quantities.js";
import { riskNames } from "../../network/risks.js";
import { toChance, type ChanceInput } from "../../numeric/chance.js";
import { formatCount } from "../../numeric/format.js";
import type { NetworkFileOptions } from "../options.js";
import type { RawGraph } from "../read/raw.js";
import type { Values } from "./interpret.js";

/** An edge between node ids, on its way from the file into a `Network`. */
export interface DraftEdge {
  readonly source: string;
  readonly target: string;
  readonly directed: boolean;
  readonly line: number;
  readonly values: Values;
}

/** Two sums of the same pieces in another order may differ by this share. */
const ROUNDING = 1e-9;
const COMPARED_DIGITS = 9;
/** The two fibres of a pair may lose different amounts, and are still one link. */
const COMPARED = MODEL_ATTRIBUTES.filter(
  (attribute) => attribute !== ATTRIBUTES.attenuation && attribute !== ATTRIBUTES.risks,
);

/** The numbers that the models would read from an edge. A probability comes with its complement. */
function modelledValues({ values }: DraftEdge): (number | undefined)[] {
  return COMPARED.flatMap((attribute) => {
    const value = values[attribute.key] ?? values.sources?.get(attribute)?.read?.outcome;
    if (value === undefined || value instanceof Error) return undefined;
    if (attribute.quantity !== chance) return value as number;
    const { works, fails } = toChance(value as ChanceInput, attribute.name);
    return [works, fails];
  });
}

function roundedValues(edge: DraftEdge): string {
  return modelledValues(edge)
    .map((value) => value?.toPrecision(COMPARED_DIGITS))
    .join();
}

export function differByRounding(a: number | undefined, b: number | undefined): boolean {
  if (a === undefined || b === undefined) return a === b;
  return Math.abs(a - b) <= ROUNDING * Math.abs(a);
}

function agree([first, second]: Pair): boolean {
  const others = modelledValues(second);
  return modelledValues(first).every((value, at) => differByRounding(value, others[at]));
}

/** A column without a name may be a length that the user has not declared. */
function agreeInNameless([first, second]: Pair): boolean {
  return Object.entries(first.values.extra ?? {}).every(
    ([name, value]) => !/^column \d+$/.test(name) || value === second.values.extra?.[name],
  );
}

type Pair = readonly [DraftEdge, DraftEdge];

/** Pairs edges with earlier ones that run the other way and have the same `signature`. */
function oppositePairs(
  edges: readonly DraftEdge[],
  signature: (edge: DraftEdge) => string,
): Pair[] {
  const waiting = new Map<string, DraftEdge[]>();
  const pairs: Pair[] = [];
  for (const edge of edges) {
    const { source, target } = edge;
    if (source === target) continue;
    const values = signature(edge);
    const partner = waiting.get(`${target}\0${source}\0${values}`)?.pop();
    const key = `${source}\0${target}\0${values}`;
    if (partner) pairs.push([partner, edge]);
    else if (waiting.has(key)) waiting.get(key)?.push(edge);
    else waiting.set(key, [edge]);
  }
  return pairs;
}

function counted(pairs: readonly Pair[]): string {
  const lines = `lines ${pairs[0][0].line} and ${pairs[0][1].line}`;
  return `${formatCount(pairs.length, "pair")} of opposite edges (the first on ${lines})`;
}

/** The opposite pairs whose values agree, and the others. */
function sortedPairs(edges: readonly DraftEdge[]): { alike: Pair[]; rest: Pair[] } {
  const equal = oppositePairs(edges, roundedValues);
  const paired = new Set(equal.flat());
  // Two values may be nearly equal, and still round apart.
  const others = oppositePairs(
    edges.filter((edge) => !paired.has(edge)),
    () => "",
  );
  return {
    alike: [...equal, ...others.filter(agree)],
    rest: others.filter((pair) => !agree(pair)),
  };
}

/** The pairs to merge, and those that are left. A list that has every edge twice is merged whole. */
function choosePairs(
  edges: readonly DraftEdge[],
  choice: NetworkFileOptions["opposite"],
  bothWays: RawGraph["bothWays"],
): { alike: Pair[]; rest: Pair[]; compared: boolean } {
  const directed = edges.filter((edge) => edge.directed);
  const candidates = choice === "merge" || directed.length === 0 ? edges : directed;
  if (choice === "merge" || (choice === undefined && directed.length > 0)) {
    return { ...sortedPairs(candidates), compared: true };
  }
  const rest = oppositePairs(candidates, () => "");
  const links = edges.filter(({ source, target }) => source !== target).length;
  if (choice === undefined && bothWays && 2 * rest.length === links) {
    const sorted = sortedPairs(edges);
    if (sorted.rest.length === 0 && sorted.alike.every(agreeInNameless)) {
      return { ...sorted, compared: true };
    }
    return { alike: [], rest, compared: true };
  }
  return { alike: [], rest, compared: false };
}

function risksOf({ values }: DraftEdge): string[] {
  const risks = values.risks ?? values.sources?.get(ATTRIBUTES.risks)?.read?.outcome;
  return riskNames(risks as string | undefined);
}

/** A link needs both of its directions, so it has the risks of both. */
function withRisksOfBoth([earlier, later]: Pair): DraftEdge {
  const own = risksOf(earlier);
  const risks = [...new Set([...own, ...risksOf(later)])];
  if (risks.length === own.length) return earlier;
  return { ...earlier, values: { ...earlier.values, risks } };
}

/** A link that is listed once in each direction is one link: as two, it would seem redundant. */
export function mergeOpposites(
  edges: readonly DraftEdge[],
  asked: NetworkFileOptions["opposite"],
  bothWays: RawGraph["bothWays"],
  warnings: string[],
): readonly DraftEdge[] {
  const choice = asked ?? (bothWays === "always" ? "merge" : undefined);
  const isDirected = edges.some((edge) => edge.directed);
  const { alike, rest, compared } = choosePairs(edges, choice, bothWays);

  const notes: string[] = [];
  if (!isDirected && !choice && alike.length > 0) {
    notes.push("Every edge is listed in both directions.");
  }
  if (isDirected) notes.push("The file has directed edges, which are read as undirected.");
  if (alike.length + rest.length === 0 && (asked || isDirected)) {
    notes.push("There are no opposite pairs to merge.");
  }
  if (alike.length > 0) {
    const undo = asked ? "" : " (--opposite keep makes them two)";
    notes.push(`Merged ${counted(alike)} into one edge each${undo}.`);
  }
  if (rest.length > 0 && choice === "merge") {
    notes.push(`Merged ${counted(rest)} whose values differ, keeping those of the earlier edge.`);
  } else if (rest.length > 0 && (isDirected || !choice)) {
    const why = compared ? ", because their values differ" : "";
    notes.push(`Kept ${counted(rest)} as parallel edges${why} (--opposite merge makes them one).`);
  }
  if (notes.length > 0) warnings.push(notes.join(" "));
  const merged = choice === "merge" ? [...alike, ...rest] : alike;
  const dropped = new Set(merged.map(([, later]) => later));
  const joined = new Map(merged.map((pair) => [pair[0], withRisksOfBoth(pair)]));
  return edges.filter((edge) => !dropped.has(edge)).map((edge) => joined.get(edge) ?? edge);
}
