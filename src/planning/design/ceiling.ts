// Why a target is out of reach. Connections do not help against a node or a shared risk, so the
// system with perfect edges is the most that any design can give.
import { Route } from "../../network/network.js";
import { CERTAIN, type Chance } from "../../numeric/chance.js";
import { formatChance } from "../../numeric/format.js";
import { culprits, inWords } from "../cuts/culprits.js";
import type { Steps } from "../simulate/steps.js";
import { eased, margin, ROUNDING } from "./goal.js";
import { chanceOf, judgeChances } from "./judge.js";
import type { Problem } from "./problem.js";

export interface Shortfall {
  readonly warning: string;
  /** The names of the risks and nodes that keep every design below the target, the worst first. */
  readonly cappedBy: readonly string[];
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
