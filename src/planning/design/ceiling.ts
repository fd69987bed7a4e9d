// Why a target is out of reach. Connections do not help against a node or a shared risk, so the
// system with perfect edges is the most that any design can give.
import { quote } from "../../base/errors.js";
import { Route } from "../../network/network.js";
import { routeShape } from "../../network/shape.js";
import { CERTAIN, type Chance } from "../../numeric/chance.js";
import { formatChance } from "../../numeric/format.js";
import { probabilityOf, SEARCH_WORK, searchCuts } from "../cuts/search.js";
import type { Steps } from "../simulate/steps.js";
import { Wiring } from "../wiring.js";
import { eased, margin, ROUNDING } from "./goal.js";
import { chanceOf, judgeChances } from "./judge.js";
import type { Problem } from "./problem.js";

const CUTS_TO_BLAME = 200;
/** A part is named if its cuts come to this share of those of the worst part. */
const NOTABLE_SHARE = 0.01;
const MOST_NAMED = 8;

export interface Shortfall {
  readonly warning: string;
  /** The names of the risks and nodes that keep every design below the target, the worst first. */
  readonly cappedBy: readonly string[];
}

/** The parts of the likeliest cuts, by the probability of the cuts that hold them. */
function culprits(route: Route, chances: readonly Chance[]): number[] {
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

function inWords({ parts }: Route, named: readonly number[]): string {
  const lists = (["risk", "node"] as const).flatMap((kind) => {
    const names = named.filter((at) => parts[at].kind === kind).map((at) => quote(parts[at].name));
    const noun = `${kind === "risk" ? "shared risk" : kind}${names.length > 1 ? "s" : ""}`;
    const more = names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : "";
    return names.length > 0 ? `the ${noun} ${names.slice(0, MOST_NAMED).join(", ")}${more}` : [];
  });
  return lists.join(" and ");
}

/** `best` is what the dearest design gives. */
export function* shortfallOf(problem: Problem, target: Chance, best: Chance): Steps<Shortfall> {
  const { system, connections } = problem;
  const gives = target.fails === 0 && best.fails === 0 ? "less" : formatChance(best);
  const warning =
    `The target of ${formatChance(target)} is out of reach. This is the most reliable design, ` +
    `with the greatest multiplicity in every edge that matters, and it gives ${gives}.`;
  if (!(system instanceof Route)) return { warning, cappedBy: [] };
  const perfect = problem.chances.map((chance, part) =>
    system.parts[part].kind === "edge" && connections[part].works > 0 ? CERTAIN : chance,
  );
  const named = culprits(system, perfect);
  if (named.length === 0) return { warning, cappedBy: [] };
  const judged = yield* judgeChances(problem, perfect, false);
  const ceiling = chanceOf(judged);
  if (margin(ceiling, eased(target, -ROUNDING)) > 0) return { warning, cappedBy: [] };
  const about = judged.method === "exact" ? "" : "about ";
  return {
    warning:
      `${warning} No number of connections gives more than ${about}${formatChance(ceiling)}, ` +
      `because they do not help against ${inWords(system, named)}.`,
    cappedBy: named.map((part) => system.parts[part].name),
  };
}
