import type { Attribute } from "../../network/attributes/attribute.js";
import { MODEL_ATTRIBUTES } from "../../network/attributes/declarations.js";
import { formatCount } from "../../numeric/format.js";
import type { NetworkFileOptions } from "../options.js";
import type { Values } from "./interpret.js";

/** An edge between node ids, on its way from the file into a `Network`. */
export interface DraftEdge {
  readonly source: string;
  readonly target: string;
  readonly directed: boolean;
  readonly line: number;
  readonly values: Values;
}

/** The values that the models would read from an edge, as one text. */
function modelledValues({ values }: DraftEdge): string {
  const valueOf = (attribute: Attribute): unknown =>
    values[attribute.key] ?? values.sources?.get(attribute)?.read?.outcome;
  return JSON.stringify(MODEL_ATTRIBUTES.map(valueOf));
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

/** A link that is listed once in each direction is one link: as two, it would seem redundant. */
export function mergeOpposites(
  edges: readonly DraftEdge[],
  choice: NetworkFileOptions["opposite"],
  warnings: string[],
): readonly DraftEdge[] {
  const directed = edges.filter((edge) => edge.directed);
  const candidates = choice === "merge" || directed.length === 0 ? edges : directed;
  const merging = choice === "merge" || (choice === undefined && directed.length > 0);
  const alike = merging ? oppositePairs(candidates, modelledValues) : [];
  const paired = new Set(alike.flat());
  const rest = oppositePairs(
    candidates.filter((edge) => !paired.has(edge)),
    () => "",
  );

  const notes: string[] = [];
  if (directed.length > 0) notes.push("The file has directed edges, which are read as undirected.");
  if (alike.length + rest.length === 0 && (choice || directed.length > 0)) {
    notes.push("There are no opposite pairs to merge.");
  }
  if (alike.length > 0) {
    const undo = choice ? "" : " (--opposite keep makes them two)";
    notes.push(`Merged ${counted(alike)} into one edge each${undo}.`);
  }
  if (rest.length > 0 && choice === "merge") {
    notes.push(`Merged ${counted(rest)} whose values differ, keeping those of the earlier edge.`);
  } else if (rest.length > 0 && (directed.length > 0 || !choice)) {
    const why = merging ? ", because their values differ" : "";
    notes.push(`Kept ${counted(rest)} as parallel edges${why} (--opposite merge makes them one).`);
  }
  if (notes.length > 0) warnings.push(notes.join(" "));
  const merged = choice === "merge" ? [...alike, ...rest] : alike;
  const dropped = new Set(merged.map(([, later]) => later));
  return edges.filter((edge) => !dropped.has(edge));
}
