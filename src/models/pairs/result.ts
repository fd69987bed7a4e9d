import { bindMethods } from "../../base/bind-methods.js";
import { checkInteger } from "../../base/checks.js";
import { InputError, quote } from "../../base/errors.js";
import { Table, type Row } from "../../base/table.js";
import type { Network } from "../../network/network.js";
import { balanced, type Chance } from "../../numeric/chance.js";
import type { Sampling } from "../../numeric/simulation/random.js";
import {
  cellsOf,
  entryOf,
  worstFirst,
  type PairAvailability,
  type PairReliability,
} from "./entries.js";
import { forEachPair, placeOf } from "./layout.js";
import { siteNamed, type Subject } from "./question.js";

/** The chances of all pairs, by their places in a layout. */
export interface PairChances {
  readonly works: Float64Array;
  readonly fails: Float64Array;
}

/** How well a site is served: the mean over its pairs, and the other site of the worst. */
export interface Service {
  readonly site: number;
  readonly mean: Chance;
  readonly partner: number;
}

const USUAL_COUNT = 10;

/** The reliability or the availability between the sites of a network. */
export class Pairs<Entry = PairReliability | PairAvailability> {
  readonly network: Network;
  readonly measure: "reliability" | "availability";
  /** The names of the sites: the network's nodes, without midpoint stations. */
  readonly sites: readonly string[];
  /** The name of the site at which every pair begins. Undefined if the result holds all pairs. */
  readonly from: string | undefined;
  readonly method: "exact" | "simulate";
  /** If simulated: the number of samples. */
  readonly samples?: number;
  /** If simulated: the seed that repeats the result. */
  readonly seed?: number;
  readonly warnings: readonly string[];
  readonly #subject: Subject;
  readonly #chances: PairChances;
  readonly #run: Sampling | undefined;

  /** @internal */
  constructor(subject: Subject, chances: PairChances, warnings: readonly string[], run?: Sampling) {
    const { network, measure, nodes, layout } = subject;
    this.network = network;
    this.measure = measure;
    this.sites = Object.freeze(nodes.map((node) => network.nodes[node].name));
    this.from = layout.from === undefined ? undefined : this.sites[layout.from];
    this.method = run ? "simulate" : "exact";
    this.samples = run?.samples;
    this.seed = run?.seed;
    this.warnings = Object.freeze([...warnings]);
    this.#subject = { network, measure, nodes, layout };
    this.#chances = chances;
    this.#run = run;
    Object.freeze(this);
  }

  /** The values of one pair, whose sites are given by id or label, in either order. */
  between(from: string | number, to: string | number): Entry {
    const { network, nodes, layout } = this.#subject;
    const [one, other] = [from, to].map((name) => siteNamed(network, nodes, name));
    if (one === other) throw new InputError(`The site ${quote(this.sites[one])} is named twice.`);
    if (layout.from !== undefined && one !== layout.from && other !== layout.from) {
      throw new InputError(
        `This result holds only the pairs from ${quote(this.from)}, not that of ${quote(from)} ` +
          `and ${quote(to)}. Leave out the option "from" for all pairs.`,
      );
    }
    return Object.freeze(this.entryAt(one, other)) as Entry;
  }

  /** Every pair once, in the order of the network's nodes. */
  table(): Table {
    const rows: Row[] = [];
    forEachPair(this.#subject.layout, (from, to) => rows.push(this.#rowOf(from, to)));
    return new Table(rows);
  }

  /** The `count` pairs that are most often apart, the worst first. By default 10. */
  worstPairs(count: number = USUAL_COUNT): Table {
    checkInteger(count, "The number of pairs", 1);
    const { fails } = this.#chances;
    const bar = fails.toSorted()[Math.max(0, fails.length - count)];
    const found: { from: number; to: number; chance: Chance }[] = [];
    forEachPair(this.#subject.layout, (from, to, place) => {
      if (fails[place] >= bar) found.push({ from, to, chance: this.chanceAt(from, to) });
    });
    found.sort((a, b) => worstFirst(a.chance, b.chance));
    return new Table(found.slice(0, count).map(({ from, to }) => this.#rowOf(from, to)));
  }

  /**
   * The `count` worst-served sites, the worst first. By default 10. A site's values are those of its
   * pair with `from`. Among all pairs they are its means over the other sites, of which
   * `worstPartner` is the hardest to reach.
   */
  worstServed(count: number = USUAL_COUNT): Table {
    checkInteger(count, "The number of sites", 1);
    const worst = this.ranking().slice(0, count);
    const rows = worst.map(({ site, mean, partner }) => ({
      site: this.sites[site],
      ...cellsOf(this.measure, mean, this.#run),
      ...(this.from === undefined && { worstPartner: this.sites[partner] }),
    }));
    return new Table(rows);
  }

  /** @internal */
  get subject(): Subject {
    return this.#subject;
  }

  /** @internal The chances of a pair that the result holds, by the positions of its sites. */
  chanceAt(one: number, other: number): Chance {
    const place = placeOf(this.#subject.layout, one, other);
    return { works: this.#chances.works[place], fails: this.#chances.fails[place] };
  }

  /** @internal The same under the names of the measure. */
  entryAt(one: number, other: number): object {
    return entryOf(this.measure, this.chanceAt(one, other), this.#run);
  }

  /** @internal Every site but `from`, the worst served first. */
  ranking(): Service[] {
    const { from } = this.#subject.layout;
    const sites = [...this.sites.keys()];
    const others = (site: number): number[] => sites.filter((other) => other !== site);
    const services =
      from === undefined
        ? sites.map((site) => this.#serviceOf(site, others(site)))
        : others(from).map((site) => this.#serviceOf(site, [from]));
    return services.sort((a, b) => worstFirst(a.mean, b.mean));
  }

  #serviceOf(site: number, partners: readonly number[]): Service {
    const chances = partners.map((partner) => this.chanceAt(site, partner));
    let works = 0;
    let fails = 0;
    let worst = 0;
    chances.forEach((chance, at) => {
      works += chance.works;
      fails += chance.fails;
      if (worstFirst(chance, chances[worst]) < 0) worst = at;
    });
    const mean = balanced({ works: works / partners.length, fails: fails / partners.length });
    return { site, mean, partner: partners[worst] };
  }

  #rowOf(from: number, to: number): Row {
    const cells = cellsOf(this.measure, this.chanceAt(from, to), this.#run);
    return { from: this.sites[from], to: this.sites[to], ...cells };
  }
}

bindMethods(Pairs);
