// A system whose edges are purified links, before their rounds are chosen.
import { checkOptions } from "../../base/checks.js";
import { InputError, quote } from "../../base/errors.js";
import { BudgetError, checkMemory } from "../../exact/budget.js";
import { compile } from "../../exact/compile.js";
import { FAILS, type Diagram } from "../../exact/diagram/diagram.js";
import { evaluate } from "../../exact/walk/upward.js";
import {
  assignMultiplicities,
  assignParts,
  type PerPart,
} from "../../network/attributes/assign.js";
import { Route } from "../../network/network.js";
import { describePart, type Part } from "../../network/part.js";
import { structureFunction, type System } from "../../network/system.js";
import {
  anyOf,
  CERTAIN,
  SMALLEST_CHANCE,
  toChance,
  type Chance,
  type ChanceInput,
} from "../../numeric/chance.js";
import { parseChance, parseNumber } from "../../numeric/parse.js";
import { pathFamily, type PathFamily } from "./exact/path-fidelity.js";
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
  /** The default number of independent links in an edge, which works while any of them does. */
  readonly multiplicity?: PerPart<number>;
  /** The exact engine's memory budget in MB. By default 1024. */
  readonly memory?: number;
}

export const NETWORK_LINK_OPTIONS: readonly string[] = [
  ...LINK_PARAMETERS,
  ...["edge", "parts", "node", "multiplicity", "memory"],
];

type Overrides = Partial<PurifiedLinkOptions>;

const FILE_PARAMETERS = ["fidelity", "repairRate", "scheduleRate", "rounds"] as const;
const MOST_WARNINGS = 3;

/** An edge's own attributes, in any spelling: `repairRate`, `repair_rate`, `Repair rate`. */
function attributesOf(part: Part): Overrides {
  const entries = Object.entries(part.extra ?? {}).flatMap(([key, value]) => {
    const plain = key.toLowerCase().replace(/[-_ ]/g, "");
    const name = FILE_PARAMETERS.find((known) => known.toLowerCase() === plain);
    if (name === undefined || value === "") return [];
    const parse = name === "fidelity" ? parseChance : parseNumber;
    const what = `The attribute ${quote(key)} of ${describePart(part)}`;
    return [[name, typeof value === "string" ? parse(value, what) : value]];
  });
  return Object.fromEntries(entries);
}

function overridesOf(part: Part, layers: readonly (Overrides | undefined)[]): Overrides {
  const entries = layers.flatMap((layer) => {
    if (layer === undefined) return [];
    checkOptions(layer, `The link of ${describePart(part)}`, LINK_OPTIONS);
    return Object.entries(layer).filter(([, value]) => value !== undefined);
  });
  return Object.fromEntries(entries);
}

/** Edges with equal parameters share one, and so share its links. */
export class LinkKind {
  private readonly links: PurifiedLink[] = [];

  constructor(readonly model: LinkModel) {}

  link(rounds: number): PurifiedLink {
    return (this.links[rounds] ??= new PurifiedLink(this.model, rounds));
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
  readonly nodes: readonly Chance[];
  readonly warnings: readonly string[];
  private readonly memory: number;
  private compiled: Diagram | undefined;
  private family: PathFamily | string | undefined;

  constructor(
    readonly system: System,
    options: NetworkLinkOptions,
  ) {
    this.memory = checkMemory(options.memory);
    const named = assignParts(system, { parts: options.parts }, "link").values;
    const byEdge = assignParts(system, { edge: options.edge }, "link").values;
    const nodes = assignParts(system, { node: options.node }, "availability");
    const counts = assignMultiplicities(system, options.multiplicity);
    const [edges, chances]: [Edge[], Chance[]] = [[], []];
    const idle = new Set(LINK_PARAMETERS.filter((name) => options[name] !== undefined));
    let common: LinkKind | undefined;
    system.parts.forEach((part, at) => {
      const whose = ` of ${describePart(part)}`;
      if (part.kind === "node") {
        if (named[at] !== undefined) {
          throw new InputError(
            `The option "parts" names the ${describePart(part)}, but only edges are links.`,
          );
        }
        chances.push(toChance(nodes.values[at] ?? CERTAIN, `The availability${whose}`));
        return;
      }
      const { rounds, ...own } = overridesOf(part, [byEdge[at], attributesOf(part), named[at]]);
      for (const name of idle) if (!(name in own)) idle.delete(name);
      const complete = [options.fidelity, options.repairRate, options.scheduleRate].every(
        (value) => value !== undefined,
      );
      const kind =
        complete && Object.keys(own).length === 0
          ? (common ??= new LinkKind(new LinkModel(options)))
          : new LinkKind(new LinkModel({ ...options, ...own }, whose));
      const fixed =
        rounds === undefined ? rounds : checkRounds(rounds, `The number of rounds${whose}`);
      edges.push({ name: part.name, kind, multiplicity: counts.values[at], rounds: fixed });
    });
    [this.edges, this.nodes] = [edges, chances];
    const ofLinks = [...new Set(edges.flatMap(({ kind }) => kind.model.warnings))];
    const more = ofLinks.splice(MOST_WARNINGS).length;
    this.warnings = [
      ...ofLinks,
      ...(more > 0 ? [`The links have ${more} more warnings of this kind.`] : []),
      ...[...idle].map((name) => `The default "${name}" has no effect: every edge has its own.`),
      ...nodes.warnings,
      ...counts.warnings,
    ];
  }

  get diagram(): Diagram {
    const canFail = (part: number): boolean => this.nodes[part - this.edges.length].fails > 0;
    try {
      return (this.compiled ??= compile(this.system, canFail, this.memory));
    } catch (error) {
      if (!(error instanceof BudgetError)) throw error;
      throw new BudgetError(
        error.reason,
        'Raise the option "memory" (--memory MB), or fix the rounds and call simulate() (--rounds N ' +
          "--method simulate). Without a minimum fidelity, each link's own best rounds are the best.",
      );
    }
  }

  /** The simple paths between the terminals, or why they have no fidelity. */
  get paths(): PathFamily | string {
    if (!(this.system instanceof Route) || this.system.terminals.length !== 2) {
      return "only a route between two terminals has an end-to-end fidelity";
    }
    if (this.diagram.root === FAILS) return "no path joins the terminals";
    return (this.family ??=
      pathFamily(this.diagram) ?? "the network has too many kinds of path to compare");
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
    const possible = [...links.map((link) => link.chance), ...this.nodes].map((one) =>
      hopeless ? one.works > 0 : one.fails === 0,
    );
    if (structureFunction(this.system)(possible) !== hopeless) return null;
    return hopeless ? "availability" : "downtime";
  }

  /** The system's chance, from that of one link of each edge. */
  chance(links: readonly Chance[]): Chance {
    const edges = links.map((one, at) => anyOf(one, this.edges[at].multiplicity));
    return evaluate(this.diagram, [...edges, ...this.nodes]);
  }
}
