// A system whose edges are purified links, before their rounds are chosen.
import { checkOptions } from "../../base/checks.js";
import { InputError } from "../../base/errors.js";
import { withAdvice } from "../../exact/advice.js";
import { checkMemory } from "../../exact/budget.js";
import { compile } from "../../exact/compile.js";
import { FAILS, type Diagram } from "../../exact/diagram/diagram.js";
import type { SetFamily } from "../../exact/walk/minimal-sets.js";
import { evaluate } from "../../exact/walk/upward.js";
import {
  assignParts,
  assignToEdges,
  assignValues,
  isEdge,
  namedValues,
  PartList,
  valueFor,
  warnOfIdleRisks,
  type PerPart,
} from "../../network/attributes/assign.js";
import type { Attribute } from "../../network/attributes/attribute.js";
import { ATTRIBUTES } from "../../network/attributes/declarations.js";
import { Route } from "../../network/network.js";
import { describePart, type Part } from "../../network/part.js";
import { structureFunction } from "../../network/shape.js";
import { warnIfApart, type System } from "../../network/system.js";
import {
  anyOf,
  CERTAIN,
  SMALLEST_CHANCE,
  toChance,
  type Chance,
  type ChanceInput,
} from "../../numeric/chance.js";
import { pathsToCompare } from "./exact/path-fidelity.js";
import { LINK_OPTIONS, PurifiedLink, type PurifiedLinkOptions } from "./link.js";
import { LINK_PARAMETERS, LinkModel, type LinkParameters } from "./parameters.js";
import { checkRounds } from "./recursion.js";

/** The links of a system. The link parameters at the top are the defaults of every edge. */
export interface NetworkLinkOptions extends Partial<LinkParameters> {
  /** Parameters as a function of the edge. They win over the defaults, and a file's over them. */
  readonly edge?: PerPart<Partial<PurifiedLinkOptions>>;
  /** Parameters for single edges by name. They win over all others. */
  readonly parts?: Readonly<Record<string, Partial<PurifiedLinkOptions>>>;
  /** The fixed availability of relay nodes. By default 1. */
  readonly node?: PerPart<ChanceInput>;
  /** The fixed availability of shared risks. Without it they never fail, with a warning. */
  readonly risk?: PerPart<ChanceInput>;
  /** The default number of independent links in an edge, which works while any of them does. */
  readonly multiplicity?: PerPart<number>;
  /** The exact engine's memory budget in MB. By default 1024. */
  readonly memory?: number;
}

export const NETWORK_LINK_OPTIONS: readonly string[] = [
  ...LINK_PARAMETERS,
  ...["edge", "parts", "node", "risk", "multiplicity", "memory"],
];

type Overrides = Partial<PurifiedLinkOptions>;

const MOST_WARNINGS = 3;

/** The parameters that an edge can have as attributes. Its `failureRate` is not the attribute `rate`. */
const OWN: Readonly<Record<string, Attribute | undefined>> = {
  fidelity: ATTRIBUTES.fidelity,
  repairRate: ATTRIBUTES.repairRate,
  scheduleRate: ATTRIBUTES.scheduleRate,
  rounds: ATTRIBUTES.rounds,
};

function checkedFor(part: Part, given: Overrides | undefined): Overrides | undefined {
  if (given === undefined) return undefined;
  if (!isEdge(part)) {
    throw new InputError(
      `The option "parts" names the ${describePart(part)}, but only edges are links.`,
    );
  }
  checkOptions(given, `The link of ${describePart(part)}`, LINK_OPTIONS);
  return given;
}

/** For each part, the parameters in which its link departs from the defaults at the top. */
function assignOverrides(
  system: System,
  options: NetworkLinkOptions,
): { overrides: Overrides[]; warnings: string[] } {
  const { parts } = system;
  const named = namedValues(system, options.parts).map((given, at) => checkedFor(parts[at], given));
  const byEdge = parts.map((part) =>
    isEdge(part) ? checkedFor(part, valueFor(options.edge, part)) : undefined,
  );
  const overrides = parts.map((): Record<string, unknown> => ({}));
  const warnings: string[] = [];
  for (const key of LINK_OPTIONS as readonly (keyof Overrides)[]) {
    const hasDefault = (options as Overrides)[key] !== undefined;
    const assigned = assignValues<unknown>(system, {
      named: named.map((given) => given?.[key]),
      attribute: OWN[key],
      fallbacks: [
        { option: new PartList(byEdge.map((given) => given?.[key])), covers: isEdge },
        {
          // The default stays out of the overrides, so that edges without any share one link.
          option: hasDefault ? () => undefined : undefined,
          covers: isEdge,
          ifUnused: `The default "${key}" has no effect: every edge has its own`,
        },
      ],
    });
    assigned.values.forEach((value, at) => {
      if (value !== undefined) overrides[at][key] = value;
    });
    warnings.push(...assigned.warnings);
  }
  return { overrides, warnings };
}

/** Edges with equal parameters share one, and so share its links. */
export class LinkKind {
  private readonly links: PurifiedLink[] = [];

  constructor(readonly model: LinkModel) {}

  link(rounds: number): PurifiedLink {
    this.links[rounds] ??= new PurifiedLink(this.model, rounds);
    return this.links[rounds];
  }
}

export interface Edge {
  readonly name: string;
  readonly kind: LinkKind;
  readonly multiplicity: number;
  /** Its own rounds, which no default and no search changes. */
  readonly rounds: number | undefined;
}

export class Layout {
  /** They come first in `system.parts`, in this order. */
  readonly edges: readonly Edge[];
  /** The fixed chances of the other parts: the nodes, then the risks. */
  readonly fixed: readonly Chance[];
  readonly warnings: readonly string[];
  private readonly memory: number;
  private compiled: Diagram | undefined;
  private family: SetFamily | string | undefined;

  constructor(
    readonly system: System,
    options: NetworkLinkOptions,
  ) {
    this.memory = checkMemory(options.memory);
    const { overrides, warnings } = assignOverrides(system, options);
    const fixed = assignParts(system, { node: options.node, risk: options.risk }, "availability");
    const counts = assignToEdges(system, ATTRIBUTES.multiplicity, options.multiplicity);
    const hasDefaults = [options.fidelity, options.repairRate, options.scheduleRate].every(
      (value) => value !== undefined,
    );
    let common: LinkKind | undefined;
    const kindOf = (own: Overrides, whose: string): LinkKind => {
      if (!hasDefaults || Object.keys(own).length > 0) {
        return new LinkKind(new LinkModel({ ...options, ...own }, whose));
      }
      common ??= new LinkKind(new LinkModel(options));
      return common;
    };

    const edges: Edge[] = [];
    const chances: Chance[] = [];
    system.parts.forEach((part, at) => {
      const whose = ` of ${describePart(part)}`;
      if (!isEdge(part)) {
        chances.push(toChance(fixed.values[at] ?? CERTAIN, `The availability${whose}`));
        return;
      }
      const { rounds, ...own } = overrides[at];
      const kind = kindOf(own, whose);
      if (rounds !== undefined) checkRounds(rounds, `The number of rounds${whose}`);
      edges.push({ name: part.name, kind, multiplicity: counts.values[at], rounds });
    });
    this.edges = edges;
    this.fixed = chances;
    const ofLinks = [...new Set(edges.flatMap(({ kind }) => kind.model.warnings))];
    const more = ofLinks.splice(MOST_WARNINGS).length;
    this.warnings = [
      ...ofLinks,
      ...(more > 0 ? [`The links have ${more} more warnings of this kind.`] : []),
      ...warnings,
      ...fixed.warnings,
      ...warnOfIdleRisks(system, fixed.values, {
        name: "availability",
        flags: ATTRIBUTES.reliability.flags,
      }),
      ...counts.warnings,
      ...warnIfApart(system),
    ];
  }

  get diagram(): Diagram {
    const canFail = (part: number): boolean => this.fixed[part - this.edges.length].fails > 0;
    this.compiled ??= withAdvice(
      () => compile(this.system, canFail, this.memory),
      "For an estimate, fix the rounds and call simulate() (--rounds N --method simulate). " +
        "Without a minimum fidelity, each link's own best rounds are the best.",
    );
    return this.compiled;
  }

  /** The simple paths between the terminals, or why they have no fidelity. */
  get paths(): SetFamily | string {
    if (!(this.system instanceof Route) || this.system.terminals.length !== 2) {
      return "only a route between two terminals has an end-to-end fidelity";
    }
    if (this.diagram.root === FAILS) return "no path joins the terminals";
    this.family ??=
      pathsToCompare(this.diagram) ?? "the network has too many kinds of path to compare";
    return this.family;
  }

  /** Every edge's link, with these rounds unless it has its own. */
  linksWith(rounds: number): PurifiedLink[] {
    return this.edges.map((edge) => edge.kind.link(edge.rounds ?? rounds));
  }

  /** Which side of the system's chance is not 0, yet too small for floating point. */
  underflow(
    links: readonly PurifiedLink[],
    { works, fails }: Chance,
  ): "availability" | "downtime" | null {
    if (Math.min(works, fails) >= SMALLEST_CHANCE) return null;
    const hopeless = works < fails;
    const possible = [...links.map((link) => link.chance), ...this.fixed].map((one) =>
      hopeless ? one.works > 0 : one.fails === 0,
    );
    if (structureFunction(this.system)(possible) !== hopeless) return null;
    return hopeless ? "availability" : "downtime";
  }

  /** The system's chance, from that of one link of each edge. */
  chance(links: readonly Chance[]): Chance {
    const edges = links.map((one, at) => anyOf(one, this.edges[at].multiplicity));
    return evaluate(this.diagram, [...edges, ...this.fixed]);
  }
}
