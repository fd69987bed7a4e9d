// What every writer starts from: a network's nodes and edges as flat records.
import type { Network, NetworkEdge, NetworkNode } from "../../network/network.js";
import { complement, toChance, type ChanceInput } from "../../numeric/chance.js";
import { GENERATED_NAME, NAMING_FIELDS } from "../interpret/edge-names.js";
import { EXTRA_PREFIX, recognise, type Kind } from "../interpret/field-names.js";
import { Numeral, type Fields, type Value } from "../read/raw.js";

export interface Records {
  /** The names of the fields that occur: ours in a fixed order, then the extras. */
  readonly names: readonly string[];
  readonly rows: readonly Fields[];
}

const WRITTEN: Readonly<Record<Kind, readonly string[]>> = {
  node: ["label", "latitude", "longitude", "x", "y", "reliability", "rate"],
  edge: ["name", "length", "reliability", "rate", "multiplicity", "initial", "cost"],
};

// Names that some reader takes for a part of the graph's structure.
const STRUCTURAL: Readonly<Record<Kind, RegExp>> = {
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

function toRecords(items: readonly (NetworkNode | NetworkEdge)[], kind: Kind): Records {
  const clashes = new Map<string, boolean>();
  const extraName = (name: string, value: unknown): string => {
    if (!clashes.has(name)) {
      const taken = STRUCTURAL[kind].test(name) || name.startsWith(EXTRA_PREFIX);
      clashes.set(name, taken || recognise(name, kind) !== undefined);
    }
    return clashes.get(name) || (kind === "edge" && steersEdge(name, value))
      ? EXTRA_PREFIX + name
      : name;
  };
  const seen = new Set<string>();
  const rows = items.map((item) => {
    const fields: Fields = new Map();
    for (const name of WRITTEN[kind]) {
      const value = item[name as keyof typeof item] as ChanceInput | string | undefined;
      if (value === undefined || value === "") continue;
      fields.set(
        name,
        typeof value === "object" ? new Numeral(chanceDigits(value)) : toValue(value),
      );
    }
    for (const [name, value] of Object.entries(item.extra ?? {})) {
      fields.set(extraName(name, value), toValue(value));
    }
    for (const name of fields.keys()) seen.add(name);
    return fields;
  });
  const ours = WRITTEN[kind].filter((name) => seen.has(name));
  return { names: [...new Set([...ours, ...seen])], rows };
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
    return edge.name === implied ? { ...edge, name: "" } : edge;
  });
  return toRecords(named, "edge");
}
