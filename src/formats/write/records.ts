// What every writer starts from: a network's nodes and edges as flat records.
import { outcomeOf } from "../../base/errors.js";
import { valueIn, type Attribute, type PartKind } from "../../network/attributes/attribute.js";
import { ATTRIBUTES_ON } from "../../network/attributes/declarations.js";
import { finishItem, outcomeIn, readEntry, sourcesIn } from "../../network/attributes/extras.js";
import { recognise } from "../../network/attributes/names.js";
import type { Network, NetworkEdge, NetworkNode } from "../../network/network.js";
import { complement, toChance, type ChanceInput } from "../../numeric/chance.js";
import { GENERATED_NAME, NAMING_FIELDS } from "../interpret/edge-names.js";
import { EXTRA_PREFIX } from "../interpret/fields.js";
import { Numeral, type Fields, type Value } from "../read/raw.js";

type Item = NetworkNode | NetworkEdge;

export interface Records {
  /** The names of the fields that occur: ours in a fixed order, then the extras. */
  readonly names: readonly string[];
  readonly rows: readonly Fields[];
}

// Names that some reader takes for a part of the graph's structure.
const STRUCTURAL: Readonly<Record<PartKind, RegExp>> = {
  node: /^(?:id|pos|position)$|^\s*$/i,
  edge: /^(?:source|target|key|undirected)$|^\s*$/i,
};

/** A probability with as many digits as its complement needs. */
function chanceDigits(input: ChanceInput): string {
  const { works, fails } = toChance(input, "A reliability");
  if (works <= 0.5 || fails === complement(works)) return String(works);
  const [mantissa, exponent] = fails.toExponential().split("e");
  const digits = mantissa.replace(".", "");
  const places = digits.length - 1 - Number(exponent);
  return `0.${10n ** BigInt(places) - BigInt(digits)}`;
}

function toValue(value: string | number | boolean): Value {
  if (typeof value !== "number") return value;
  return Number.isFinite(value) ? new Numeral(String(value)) : String(value);
}

/** Whether an attribute's entry in `extra` gives the same value when it is read again on its own. */
function readsBack(item: Item, kind: PartKind, attribute: Attribute, field: string): boolean {
  if (Object.prototype.propertyIsEnumerable.call(item, attribute.key)) return false;
  const value = outcomeIn(item, attribute);
  if (value instanceof Error) return true;
  const again = outcomeOf(() => readEntry(item.extra ?? {}, field, kind, kind));
  return JSON.stringify(again) === JSON.stringify(value);
}

function toRecords(items: readonly Item[], kind: PartKind): Records {
  const clashes = new Map<string, boolean>();
  const isTaken = (name: string): boolean => {
    if (!clashes.has(name)) {
      const reserved = STRUCTURAL[kind].test(name) || name.startsWith(EXTRA_PREFIX);
      clashes.set(name, reserved || recognise(name, kind) !== undefined);
    }
    return clashes.get(name) as boolean;
  };

  const seen = new Set<string>();
  const rows = items.map((item) => {
    // An attribute that came from `extra` keeps its column there, and needs no second one.
    const carriers = new Map<Attribute, string>();
    for (const [attribute, { field }] of sourcesIn(item.extra, kind)) {
      if (readsBack(item, kind, attribute, field)) carriers.set(attribute, field);
    }

    const fields: Fields = new Map();
    for (const attribute of ATTRIBUTES_ON[kind]) {
      if (carriers.has(attribute)) continue;
      const own = valueIn(item, attribute) as ChanceInput | string | string[] | undefined;
      const value = Array.isArray(own) ? own.join("|") : own;
      if (value === undefined || value === "") continue;
      const cell = typeof value === "object" ? new Numeral(chanceDigits(value)) : toValue(value);
      fields.set(attribute.writtenAs ?? attribute.name, cell);
    }
    for (const [name, value] of Object.entries(item.extra ?? {})) {
      const isCarrier = carriers.size > 0 && [...carriers.values()].includes(name);
      const misleads = isTaken(name) || (kind === "edge" && steersEdge(name, value));
      fields.set(misleads && !isCarrier ? EXTRA_PREFIX + name : name, toValue(value));
    }
    for (const name of fields.keys()) seen.add(name);
    return fields;
  });
  const ours = ATTRIBUTES_ON[kind].filter(({ name, leavesExtra }) => leavesExtra && seen.has(name));
  return { names: [...new Set([...ours.map(({ name }) => name), ...seen])], rows };
}

/** Whether reading this extra back would give the edge a name or a direction. */
function steersEdge(name: string, value: unknown): boolean {
  if (typeof value !== "string") return false;
  if (/^type$/i.test(name)) return /^directed$/i.test(value);
  return NAMING_FIELDS.test(name) && !GENERATED_NAME.test(value);
}

export function nodeRecords(network: Network): Records {
  return toRecords(network.nodes, "node");
}

/** An edge's name is left out where its ends give the same one. */
export function edgeRecords({ nodes, edges }: Network): Records {
  const named = edges.map((edge) => {
    const implied = edge.ends.map((end) => nodes[end].name).join("–");
    return edge.name === implied ? finishItem({ ...edge, name: "" }, "edge") : edge;
  });
  return toRecords(named, "edge");
}
