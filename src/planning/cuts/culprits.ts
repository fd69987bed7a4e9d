// The risks and nodes that keep a system from a target, whatever is bought for its edges.
import { quote } from "../../base/errors.js";
import type { Route } from "../../network/network.js";
import { routeShape } from "../../network/shape.js";
import type { Chance } from "../../numeric/chance.js";
import { Wiring } from "../wiring.js";
import { probabilityOf, SEARCH_WORK, searchCuts } from "./search.js";

const CUTS_TO_BLAME = 200;
/** A part is named if its cuts come to this share of those of the worst part. */
const NOTABLE_SHARE = 0.01;
const MOST_NAMED = 8;

/** The risks and nodes in the likeliest cuts, by the probability of the cuts that hold them. */
export function culprits(route: Route, chances: readonly Chance[]): number[] {
  const wiring = new Wiring(routeShape(route));
  const blame = new Map<number, number>();
  for (const cut of searchCuts(wiring, chances, CUTS_TO_BLAME, SEARCH_WORK / 10).cuts) {
    const probability = probabilityOf(cut, chances);
    for (const part of cut) blame.set(part, (blame.get(part) ?? 0) + probability);
  }
  const ranked = [...blame]
    .filter(([part]) => route.parts[part].kind !== "edge")
    .sort((a, b) => b[1] - a[1] || a[0] - b[0]);
  return ranked.filter(([, sum]) => sum >= NOTABLE_SHARE * ranked[0][1]).map(([part]) => part);
}

export function inWords({ parts }: Route, named: readonly number[]): string {
  const lists = (["risk", "node"] as const).flatMap((kind) => {
    const names = named.filter((at) => parts[at].kind === kind).map((at) => quote(parts[at].name));
    const noun = `${kind === "risk" ? "shared risk" : kind}${names.length > 1 ? "s" : ""}`;
    const more = names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : "";
    return names.length > 0 ? `the ${noun} ${names.slice(0, MOST_NAMED).join(", ")}${more}` : [];
  });
  return lists.join(" and ");
}
