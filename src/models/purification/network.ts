import { bindMethods } from "../../base/bind-methods.js";
import { checkNonNegative, checkOptions } from "../../base/checks.js";
import { LimitError } from "../../base/errors.js";
import { trackProgress } from "../../base/progress.js";
import { Table } from "../../base/table.js";
import { shapeOf } from "../../network/shape.js";
import { checkSystem, type System } from "../../network/system.js";
import { SMALLEST_CHANCE, type Chance } from "../../numeric/chance.js";
import { extremeFidelities } from "./exact/path-fidelity.js";
import { curveTimes, type TransientOptions } from "./exact/transient.js";
import type { PurifiedLink } from "./link.js";
import { Layout, NETWORK_LINK_OPTIONS, type NetworkLinkOptions } from "./parts.js";
import { checkRounds } from "./recursion.js";
import type { PurificationSimulation } from "./simulate/result.js";
import {
  simulate,
  type PurificationSimulationOptions,
  type Subject,
} from "./simulate/simulation.js";

/** The options of `purifiedNetwork`. */
export interface PurifiedNetworkOptions extends NetworkLinkOptions {
  /** The rounds of every edge that has none of its own. */
  readonly rounds?: number;
}

/** The fidelity between two terminals, after perfect entanglement swaps along a simple path. */
export interface EndToEndFidelity {
  /** The fidelity on the best path. */
  readonly best: number | null;
  /** The fidelity on the worst path, and so the least that is delivered whenever the network is available. */
  readonly worst: number | null;
  /** 1 − best, to full relative precision. */
  readonly bestInfidelity: number | null;
  /** 1 − worst, to full relative precision. */
  readonly worstInfidelity: number | null;
  /** Why they are null, if they are. */
  readonly undefinedReason: string | null;
}

const MOST_SIMULATED_LINKS = 1_000_000;

/** A system of independent purified links. Exact values are computed when they are first read. */
export class PurifiedNetwork {
  /** The name of the system. */
  readonly system: string;
  /** The rounds of the edges that have none of their own; null if they are set edge by edge. */
  readonly rounds: number | null;
  /** Each edge's link, by the edge's name, in the system's order. */
  readonly links: ReadonlyMap<string, PurifiedLink>;
  readonly method: "exact" | "simulate" = "exact";
  readonly warnings: readonly string[];
  readonly #layout: Layout;
  #chance: Chance | undefined;

  /** @internal */
  constructor(layout: Layout, links: readonly PurifiedLink[], rounds: number | null) {
    this.system = layout.system.name;
    this.rounds = rounds;
    this.links = new Map(layout.edges.map(({ name }, at) => [name, links[at]]));
    this.warnings = Object.freeze([...layout.warnings]);
    this.#layout = layout;
    Object.freeze(this);
  }

  /** Availability and downtime together. */
  get chance(): Chance {
    this.#chance ??= Object.freeze(
      this.#layout.chance([...this.links.values()].map((link) => link.chance)),
    );
    return this.#chance;
  }

  /** The share of time that the terminals are connected, in the long run. */
  get availability(): number {
    return this.chance.works;
  }

  /** The share of time that they are not, to full relative precision. */
  get downtime(): number {
    return this.chance.fails;
  }

  /** Says so if the availability or the downtime is too small for floating point; else null. */
  get underflow(): string | null {
    const side = this.#layout.underflow([...this.links.values()], this.chance);
    return side && `The ${side} is not 0, but below ${SMALLEST_CHANCE}, where its digits are lost.`;
  }

  /** The end-to-end fidelity on the best and on the worst path. */
  get fidelity(): EndToEndFidelity {
    const { paths } = this.#layout;
    if (typeof paths === "string") {
      return {
        best: null,
        worst: null,
        bestInfidelity: null,
        worstInfidelity: null,
        undefinedReason: paths,
      };
    }
    const { best, worst } = extremeFidelities(
      paths,
      [...this.links.values()].map((link) => link.infidelity),
    );
    return {
      best: best.works,
      worst: worst.works,
      bestInfidelity: best.fails,
      worstInfidelity: worst.fails,
      undefinedReason: null,
    };
  }

  /** A row for each edge: the rounds, fidelity and downtime of one of its links. */
  get edges(): Table {
    return new Table(
      [...this.links].map(([edge, link]) => {
        const { rounds, fidelity, downtime, failureDowntime, purificationDowntime } = link;
        return { edge, rounds, fidelity, downtime, failureDowntime, purificationDowntime };
      }),
    );
  }

  /** The chances that it works and is down, at a time after every link started fresh. */
  chanceAt(time: number): Chance {
    checkNonNegative(time, "The time");
    const links = [...this.links.values()];
    const known = new Map([...new Set(links)].map((link) => [link, link.chanceAt(time)]));
    return this.#layout.chance(links.map((link) => known.get(link) as Chance));
  }

  /** Availability and downtime over the time `t` since a fresh start. */
  curve(options: TransientOptions = {}): Table {
    const times = curveTimes(
      options,
      [...this.links.values()].map((link) => link.rates),
    );
    const progress = trackProgress("Following the links in time");
    const rows = times.map((t, at) => {
      const { works, fails } = this.chanceAt(t);
      progress((at + 1) / times.length);
      return { t, availability: works, downtime: fails };
    });
    return new Table(rows);
  }

  /** Estimates the long run, and the availability at `times`, without the exact engine. */
  simulate(options: PurificationSimulationOptions = {}): PurificationSimulation {
    return simulate(PurifiedNetwork.subject(this), options);
  }

  /** @internal */
  static subject(network: PurifiedNetwork): Subject {
    const { edges, fixed, system } = network.#layout;
    const count = edges.reduce((sum, edge) => sum + edge.multiplicity, 0);
    if (count > MOST_SIMULATED_LINKS) {
      throw new LimitError(
        `The network has ${count} links, past the simulator's limit of ${MOST_SIMULATED_LINKS}.`,
      );
    }
    return {
      system: network.system,
      isLink: false,
      connections: [...network.links.values()].flatMap(({ rates }, part) =>
        Array.from({ length: edges[part].multiplicity }, () => ({ part, rates })),
      ),
      fixed: [...edges.map(() => null), ...fixed],
      shape: shapeOf(system),
      warnings: network.warnings,
    };
  }
}

bindMethods(PurifiedNetwork);

/** A system whose edges are purified links, which age, fail and are purified independently. */
export function purifiedNetwork(system: System, options: PurifiedNetworkOptions): PurifiedNetwork {
  checkSystem(system, "purifiedNetwork");
  checkOptions(options, "purifiedNetwork", [...NETWORK_LINK_OPTIONS, "rounds"]);
  const layout = new Layout(system, options);
  const needed = layout.edges.some((edge) => edge.rounds === undefined);
  const rounds = needed || options.rounds !== undefined ? checkRounds(options.rounds) : null;
  return new PurifiedNetwork(layout, layout.linksWith(rounds ?? 0), needed ? rounds : null);
}
