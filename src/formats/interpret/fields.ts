// The fields that occur in a list of nodes or edges, and what each is taken to mean.
import { InputError, quote } from "../../base/errors.js";
import type { NetworkColumns, NetworkFileOptions } from "../options.js";
import { checkLimit, MOST_FIELDS, type Fields, type RawItem, type RawList } from "../read/raw.js";
import {
  EXTRA_PREFIX,
  FIELD_NAMES,
  findColumn,
  lengthUnitOf,
  recognise,
  resembledAttribute,
  squash,
  unitWithin,
  type Kind,
  type Meaning,
} from "./field-names.js";

const UNIT_FIELD = /^(?:length|distance)?units?$/;
const STATE_THE_UNIT =
  'Lengths are in km, unless --length-unit (the option "lengthUnit") says otherwise.';

export interface Field {
  readonly name: string;
  /** How a refusal starts. */
  readonly what: string;
  meaning?: Meaning;
  count: number;
  used: boolean;
  /** Whether some value starts like a number. */
  numeric: boolean;
}

/** The key of the option "columns" for an attribute: "nodeRate" for a node's rate. */
export function columnKey(attribute: string, kind: Kind): keyof NetworkColumns {
  const shared = kind === "node" && attribute in FIELD_NAMES.edge;
  const key = shared ? `node${attribute[0].toUpperCase()}${attribute.slice(1)}` : attribute;
  return key as keyof NetworkColumns;
}

export function listFields({ items, table }: RawList<RawItem>): Map<string, Field> {
  const fields = new Map<string, Field>();
  for (const item of items) {
    for (const [name, value] of item.fields) {
      const field = fields.get(name) ?? {
        name,
        what: `The value of ${quote(name)}`,
        count: 0,
        used: false,
        numeric: false,
      };
      if (field.count++ === 0) fields.set(name, field);
      field.numeric ||= /^\W?\d/.test(String(value));
    }
    checkLimit(fields.size, MOST_FIELDS, "attributes", item.line);
  }
  if (!table) return fields;
  const ordered = [...fields].sort(
    ([a], [b]) => table.columns.indexOf(a) - table.columns.indexOf(b),
  );
  return new Map(ordered);
}

/** Gives each field its meaning, and returns the keys of `columns` that were found. */
export function assignMeanings(
  fields: ReadonlyMap<string, Field>,
  tableColumns: readonly string[] | undefined,
  kind: Kind,
  columns: NetworkColumns,
): Set<string> {
  for (const field of fields.values()) {
    const meaning = recognise(field.name, kind);
    if (meaning && columns[columnKey(meaning.attribute, kind)] === undefined)
      field.meaning = meaning;
  }
  const names = [...new Set([...(tableColumns ?? []), ...fields.keys()])];
  const keys = new Map<string, string>();
  for (const attribute of Object.keys(FIELD_NAMES[kind])) {
    const key = columnKey(attribute, kind);
    const wanted = columns[key];
    if (!wanted || (!tableColumns && /^\d+$/.test(String(wanted)) && !fields.has(String(wanted))))
      continue;
    const name = names[findColumn(names, wanted)];
    if (name === undefined) continue;
    if (keys.has(name)) {
      throw new InputError(`${quote(name)} cannot be both ${keys.get(name)} and ${key}.`);
    }
    const field = fields.get(name);
    if (!field && kind === "edge") {
      throw new InputError(`The column ${quote(name)} has no values to read as ${key}.`);
    }
    keys.set(name, key);
    if (field) field.meaning = { attribute, rank: -1, unit: unitWithin(name, attribute) };
  }
  return new Set(keys.values());
}

/** Why an ignored field deserves a warning, if it does. */
export function doubtAbout(
  field: Field,
  kind: Kind,
  used: ReadonlySet<string>,
  columns: NetworkColumns,
): string | undefined {
  const { name, meaning, numeric } = field;
  const ignored = `The ${kind} attribute ${quote(name)} is ignored.`;
  if (meaning?.attribute === "length" && meaning.unit === "" && /[([]/.test(name)) {
    return `${quote(name)} states no unit that is known. ${STATE_THE_UNIT}`;
  }
  if (meaning || name.startsWith(EXTRA_PREFIX)) return undefined;
  if (UNIT_FIELD.test(squash(name)) && used.has("length")) {
    return `${ignored} ${STATE_THE_UNIT}`;
  }
  if (/^column (?!1$)\d+$/.test(name)) {
    return `Column ${name.slice(7)} has no name and is ignored. To use it, say what it holds, as in --column ${kind === "edge" ? "length" : "latitude"}=${name.slice(7)} (the option "columns").`;
  }
  if (kind === "node" && /^(?:multiplicity|initial)$/.test(squash(name))) {
    return `${ignored} Only edges have it.`;
  }
  const attribute = numeric ? resembledAttribute(name, kind) : undefined;
  if (!attribute || used.has(attribute.replace(/^un/, ""))) return undefined;
  const key = columnKey(attribute, kind);
  if (columns[key] === null) return undefined;
  return `${ignored} If it is the ${attribute}, give --column ${key}=${quote(name)} (the option "columns").`;
}

/** A unit or a value that is set for the whole graph may be meant for its edges. */
export function doubtGraphFields(
  about: Fields | undefined,
  { lengthUnit }: NetworkFileOptions,
): string[] {
  return [...(about ?? [])].flatMap(([name, value]) => {
    const ignored = `The graph's attribute ${quote(name)} is ignored.`;
    if (UNIT_FIELD.test(squash(name))) {
      const agrees = lengthUnit !== undefined || lengthUnitOf(squash(String(value))) === "km";
      return agrees ? [] : `${ignored} ${STATE_THE_UNIT}`;
    }
    const attribute = recognise(name, "edge")?.attribute ?? "name";
    return attribute === "name" ? [] : `${ignored} Give the ${attribute} of each edge.`;
  });
}
