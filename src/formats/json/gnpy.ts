// Topologies of GNPy. A run of fibres and amplifiers between two sites is one edge.
import { checkNonNegative } from "../../base/checks.js";
import { InputError, quote } from "../../base/errors.js";
import { suggestNearest } from "../../base/suggest.js";
import { formatCount } from "../../numeric/format.js";
import { parseNumber } from "../../numeric/parse.js";
import {
  append,
  inFile,
  lineError,
  Numeral,
  requireField,
  type Fields,
  type RawEdge,
  type RawGraph,
  type RawItem,
  type RawNode,
} from "../read/raw.js";
import type { Branch } from "../read/tree.js";

interface Element extends RawItem {
  readonly uid: string;
  readonly type: string;
  /** The elements that its light goes to. */
  readonly next: Set<Element>;
}

interface Run {
  readonly from: Element;
  readonly to: Element;
  readonly elements: readonly Element[];
}

const UNITS_IN_A_KM: ReadonlyMap<string, number> = new Map([
  ["km", 1],
  ["m", 1000],
]);

const isSite = ({ type }: Element): boolean => type === "Roadm" || type === "Transceiver";
const isFibre = ({ type }: Element): boolean => type.endsWith("Fiber");
const isAmplifier = ({ type }: Element): boolean => /edfa|amplifier/i.test(type);

function readElements(root: Branch): Element[] {
  const elements = new Map<string, Element>();
  for (const item of root.records("elements")) {
    const [uid, type] = ["uid", "type"].map((name) => requireField(item, "element", name));
    const earlier = elements.get(uid);
    if (earlier) {
      throw lineError(item.line, `The uid ${quote(uid)} is already used on line ${earlier.line}.`);
    }
    elements.set(uid, { uid, type, next: new Set(), ...item });
  }
  for (const item of root.records("connections")) {
    const [from, to] = ["from_node", "to_node"].map((end) => {
      const uid = requireField(item, "connection", end);
      const element = elements.get(uid);
      if (element) return element;
      throw lineError(
        item.line,
        `There is no element ${quote(uid)}.${suggestNearest(uid, elements.keys())}`,
      );
    });
    from.next.add(to);
  }
  return [...elements.values()];
}

/** Follows the light from a site to the next one, if it gets there. */
function follow(
  from: Element,
  first: Element,
  entered: Map<Element, Set<Element>>,
): Run | undefined {
  const elements: Element[] = [];
  let previous = from;
  let current = first;
  while (!isSite(current)) {
    // An element that is connected both ways is passed once in each direction.
    const onward = [...current.next].filter((element) => element !== previous);
    if (onward.length === 0) return undefined;
    const exits = entered.get(current) ?? new Set();
    if (onward.length > 1 || exits.has(onward[0])) {
      throw lineError(
        current.line,
        `Lines branch or join at ${quote(current.uid)}, which is a ${current.type}. Only a Roadm may do that.`,
      );
    }
    entered.set(current, exits.add(onward[0]));
    elements.push(current);
    previous = current;
    current = onward[0];
  }
  return { from, to: current, elements };
}

function parameter({ fields, line, uid }: Element, name: string): number | undefined {
  const value = fields.get(`params.${name}`);
  if (value === undefined) return undefined;
  const what = `The ${name} of ${quote(uid)}`;
  return inFile(`line ${line}`, () => checkNonNegative(parseNumber(String(value), what), what));
}

function kilometres(fibre: Element): number {
  const length = parameter(fibre, "length");
  if (length === undefined) {
    throw lineError(fibre.line, `The fibre ${quote(fibre.uid)} has no length.`);
  }
  const unit = String(fibre.fields.get("params.length_units") ?? "km");
  const units = UNITS_IN_A_KM.get(unit);
  if (units) return length / units;
  throw lineError(
    fibre.line,
    `The length of ${quote(fibre.uid)} is in ${quote(unit)}, but must be in "km" or "m".`,
  );
}

function edgeOf({ from, to, elements }: Run): RawEdge {
  const fibres = elements.filter(isFibre);
  let length = 0;
  let loss = 0;
  for (const fibre of fibres) {
    length += kilometres(fibre);
    loss += kilometres(fibre) * (parameter(fibre, "loss_coef") ?? 0);
  }
  const numeral = (value: number): Numeral => new Numeral(String(Number(value.toPrecision(15))));
  const fields: Fields = new Map([["length (km)", numeral(length)]]);
  if (length > 0 && fibres.every((fibre) => fibre.fields.has("params.loss_coef"))) {
    fields.set("attenuation (dB/km)", numeral(loss / length));
  }
  const amplifiers = elements.filter(isAmplifier).length;
  if (amplifiers > 0) fields.set("amplifiers", numeral(amplifiers));
  return {
    source: from.uid,
    target: to.uid,
    directed: false,
    line: (fibres[0] ?? from).line,
    fields,
  };
}

function nodeOf({ uid, type, line, fields: given }: Element): RawNode {
  const fields: Fields = new Map([["type", type]]);
  const location = (name: string): string => String(given.get(`metadata.location.${name}`) ?? "");
  if (location("city")) fields.set("label", location("city"));
  if (location("region")) fields.set("region", location("region"));
  // GNPy writes 0 and 0 for a place that is not known.
  const axes = ["latitude", "longitude"];
  if (axes.some((axis) => Number(location(axis)) !== 0)) {
    for (const axis of axes.filter(location)) fields.set(axis, new Numeral(location(axis)));
  }
  return { id: uid, line, fields };
}

/** A transceiver with no fibre between it and a Roadm is part of that site. */
function sitesOfTransceivers(runs: readonly Run[]): Map<Element, Element> {
  const sites = new Map<Element, Element>();
  for (const { from, to, elements } of runs) {
    if (from.type === to.type || elements.some(isFibre)) continue;
    const transceiver = from.type === "Roadm" ? to : from;
    if (!sites.has(transceiver)) sites.set(transceiver, transceiver === to ? from : to);
  }
  return sites;
}

export function readGnpy(root: Branch): RawGraph {
  const elements = readElements(root);
  const sites = elements.filter(isSite);
  if (sites.length === 0) {
    throw new InputError('A GNPy topology needs "elements" of the type "Roadm" or "Transceiver".');
  }
  const entered = new Map<Element, Set<Element>>();
  const runs = sites.flatMap((site) =>
    [...site.next].flatMap((first) => follow(site, first, entered) ?? []),
  );

  const hosts = sitesOfTransceivers(runs);
  const edges: RawEdge[] = [];
  for (const run of runs) {
    const [from, to] = [run.from, run.to].map((end) => hosts.get(end) ?? end);
    if (from !== to || run.elements.some(isFibre)) {
      append(edges, edgeOf({ ...run, from, to }), "edges");
    }
  }

  const warnings: string[] = [];
  const used = new Set(runs.flatMap((run) => run.elements));
  const loose = elements.filter((element) => isFibre(element) && !used.has(element));
  if (loose.length > 0) {
    warnings.push(
      `Left out ${formatCount(loose.length, "fibre")} on no run between two sites, first ${quote(loose[0].uid)}.`,
    );
  }
  const nodes = sites.filter((site) => !hosts.has(site)).map(nodeOf);
  const about = new Map([["name", String(root.scalars().get("network_name") ?? "")]]);
  return { about, nodes: { items: nodes }, edges: { items: edges }, bothWays: "always", warnings };
}
