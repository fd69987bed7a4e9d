// What the network runs in each configuration, by either policy. Every answer depends on the
// configuration alone, never on those met before, so threads and shards agree to the last bit.
import { LimitError } from "../../../base/errors.js";
import { checkedMeans } from "../exact/solve.js";
import { protocolOfTree, treeOnPath, type PathHardware, type PathProtocol } from "../path.js";
import { candidatePaths, type Candidates } from "../route/paths.js";
import { hardwareAlong, type Path } from "../route/repeaters.js";
import { proveOnPaths } from "../route/search.js";
import { checked } from "../search/cutoffs.js";
import { bestOf, byScore, scoreFor, type Score } from "../search/goal.js";
import { fineJudge } from "../search/judge.js";
import { memoised } from "./memo.js";
import type { Problem, Scheme } from "./problem.js";
import { canMeet, SEARCH_BY_NAME, type Search } from "./searches.js";

/** A scheme with its rate per step in some configuration. There is none if no path meets the goal. */
export interface Running {
  readonly scheme?: Scheme;
  readonly score: number;
}

interface Choice extends Running {
  /** Whether it is proved that no scheme is better. */
  readonly isProved: boolean;
  /** Whether every path is too long for a search. */
  readonly isTooLong?: boolean;
}

export interface Outcome {
  readonly fixed: Running;
  readonly adapted: Choice;
}

/** The rough milliseconds of each piece of work, per edge of the network or link of a path. */
const COSTS = { lookUp: 0.003, listing: 0.02, routing: 0.2, guess: 0.2, fine: 1, check: 3 };

export class Operator {
  /** The rough milliseconds that its answers have cost. */
  spent = 0;
  private readonly score: Score;
  private readonly search: Search;
  private readonly rateOf = memoised(this.measure.bind(this));
  private readonly guessOf = memoised(this.guess.bind(this));
  private readonly protocolOf = memoised(this.find.bind(this));
  private readonly choiceIn = memoised(this.choose.bind(this));

  /** Unless `isChecked`, rates have about nine digits, but their error is not measured. */
  constructor(
    private readonly problem: Problem,
    private readonly isChecked: boolean,
  ) {
    this.score = scoreFor(problem.goal.leastFidelity);
    this.search = SEARCH_BY_NAME[problem.search];
  }

  /** `connections` holds the working connections of every edge. */
  outcomeIn(connections: readonly number[]): Outcome {
    const { full, best, search } = this.problem;
    this.spent += COSTS.lookUp * full.length;
    // The fixed policy knows which edges survive, but not how many of their connections.
    const survives = best.path.edges.every((edge) => connections[edge] > 0);
    const asIfNew = full.map((all, edge) => (connections[edge] > 0 ? all : 0));
    const scheme = survives ? best : this.choiceIn(asIfNew).scheme;
    const fixed = scheme ? this.run(scheme, connections) : { score: 0 };

    const isWhole = best.path.edges.every((edge) => connections[edge] === full[edge]);
    if (isWhole && search === "quick") return { fixed, adapted: { ...fixed, isProved: false } };
    const choice = this.choiceIn(connections);
    return { fixed, adapted: fixed.score > choice.score ? { ...choice, ...fixed } : choice };
  }

  private along(path: Path, connections: readonly number[]): PathHardware {
    return hardwareAlong(this.problem.repeaters, connections, path);
  }

  private run(scheme: Scheme, connections: readonly number[]): Running {
    return { scheme, score: this.rateOf([scheme.protocol, this.along(scheme.path, connections)]) };
  }

  private measure([protocol, path]: [PathProtocol, PathHardware]): number {
    const tree = treeOnPath(protocol, path);
    this.spent += COSTS.fine * path.links.length;
    const { score } = fineJudge(this.score).scored(tree);
    if (!this.isChecked || score === -Infinity) return Math.max(0, score);
    this.spent += COSTS.check * path.links.length;
    return Math.max(0, this.score(checkedMeans(tree, this.problem.goal.memory)));
  }

  private guess(path: PathHardware): number {
    this.spent += COSTS.guess * path.links.length;
    return Math.max(...this.search.guesses(path, this.problem.goal.rounds).map(this.score));
  }

  private find(path: PathHardware): PathProtocol | undefined {
    const { best, full, goal } = this.problem;
    if (JSON.stringify(path) === JSON.stringify(this.along(best.path, full))) return best.protocol;
    this.spent += this.search.cost(path.links.length);
    const tree = this.search.find(path, goal);
    return tree && protocolOfTree(tree);
  }

  /** Searches the paths in the order of their guesses, and goes on while none meets the goal. */
  private bestOn(paths: readonly Path[], connections: readonly number[]): Running {
    const ranked = paths.map((path) => {
      const hardware = this.along(path, connections);
      return { path, hardware, score: paths.length > 1 ? this.guessOf(hardware) : 1 };
    });
    ranked.sort(byScore);
    let best: Running = { score: 0 };
    for (const [rank, { path, hardware, score }] of ranked.entries()) {
      const isBehind = ranked[0].score > 0 && score < this.search.promising * ranked[0].score;
      if (best.scheme && (isBehind || rank >= this.search.paths)) break;
      const protocol = this.protocolOf(hardware);
      if (protocol) best = bestOf([best, this.run({ path, protocol }, connections)]);
    }
    return best;
  }

  /** Tries to prove that nothing on these paths is better. That may find something which is. */
  private proved(found: Running, paths: readonly Path[], connections: readonly number[]): Choice {
    const { goal } = this.problem;
    const hardware = paths.map((path) => this.along(path, connections));
    if (!found.scheme) return { ...found, isProved: !hardware.some((one) => canMeet(one, goal)) };
    const path = paths.indexOf(found.scheme.path);
    const tree = treeOnPath(found.scheme.protocol, hardware[path]);
    const start = { ...checked(tree, this.score, goal.memory), path };
    const { best, proved } = proveOnPaths(start, hardware, goal);
    const scheme = { path: paths[best.path], protocol: protocolOfTree(best.tree) };
    return { ...this.run(scheme, connections), isProved: proved };
  }

  private choose(connections: readonly number[]): Choice {
    const { repeaters, search, isProved } = this.problem;
    const candidates = pathsIn(repeaters, connections);
    const { paths = [], isComplete = false } = candidates ?? {};
    this.spent += connections.length * (isComplete ? COSTS.listing : COSTS.routing);
    const found = this.bestOn(paths, connections);
    if (isProved && isComplete && search === "thorough") {
      return this.proved(found, paths, connections);
    }
    return { ...found, isProved: false, isTooLong: !candidates };
  }
}

/** Undefined if every path is too long for a search. One such configuration must not end a mean. */
export function pathsIn(
  repeaters: Problem["repeaters"],
  connections: readonly number[],
): Candidates | undefined {
  try {
    return candidatePaths(repeaters, connections);
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}
