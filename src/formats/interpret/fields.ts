// The fields that occur in a list of nodes or edges, and what each is taken to mean.
import { InputError, quote } from "../../base/errors.js";
import type { Attribute, PartKind } from "../../network/attributes/attribute.js";
import { ATTRIBUTES, LABELS, MODEL_ATTRIBUTES } from "../../network/attributes/declarations.js";
import {
  FORMS,
  recognise,
  resembledForm,
  squash,
  unitWithin,
  type Meaning,
} from "../../network/attributes/names.js";
import { kilometres, lengthUnitOf, money } from "../../network/attributes/quantities.js";
import { keyOfForm, type NetworkColumns, type NetworkFileOptions } from "../options.js";
import { checkLimit, MOST_FIELDS, type Fields, type RawItem, type RawList } from "../read/raw.js";
import { findColumn } from "../table/columns.js";

/** This goes before the name of an extra attribute that would otherwise be read as one of ours. */
export const EXTRA_PREFIX = "extra.";

/** The field that holds an edge's entry in a matrix. */
export const MATRIX_ENTRY = "entries";

const UNIT_FIELD = /^(?:length|distance)?units?$/;
/** A node's length or cost is its own affair, but the others look as if a model would read them. */
const EDGE_ONLY_NAMES = MODEL_ATTRIBUTES.filter(
  ({ on, quantity }) => !on.includes("node") && quantity !== kilometres && quantity !== money,
).map(({ name }) => squash(name));

const STATE_THE_UNIT =
  'Lengths are in km, unless --length-unit (the option "lengthUnit") says otherwise.';

export interface Field {
  readonly name: string;
  /** How a refusal starts. */
  readonly what: string;
  meaning?: Meaning;
  /** Whether it stays in `extra` although it gives an attribute. */
  staysInExtra?: boolean;
  count: number;
  used: boolean;
  /** Whether some value starts like a number. */
  numeric: boolean;
}

const HOW_OFTEN_IT_FAILS: readonly Attribute[] = [ATTRIBUTES.mtbf, ATTRIBUTES.breakProbability];

/**
 * What a field means, if it is a value of a whole link that its pieces cannot simply inherit. Those
 * that stay in `extra` count only `inNewFormat`, since the files that release 1.0.0 read must still open.
 */
export function wholeLinkMeaning(field: string, inNewFormat: boolean = false): Meaning | undefined {
  const meaning = recognise(field, "edge");
  if (meaning && inNewFormat && HOW_OFTEN_IT_FAILS.includes(meaning.attribute)) return meaning;
  if (!meaning?.attribute.leavesExtra) return undefined;
  const inherited =
    meaning.attribute === ATTRIBUTES.multiplicity || meaning.attribute === LABELS.name;
  return inherited ? undefined : meaning;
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
      if (field.count === 0) fields.set(name, field);
      field.count++;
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
  kind: PartKind,
  columns: NetworkColumns,
): Set<string> {
  for (const field of fields.values()) {
    const meaning = recognise(field.name, kind);
    if (!meaning || columns[keyOfForm(meaning, kind)] !== undefined) continue;
    field.meaning = meaning;
    field.staysInExtra = !meaning.attribute.leavesExtra;
  }
  const names = [...new Set([...(tableColumns ?? []), ...fields.keys()])];
  const keys = new Map<string, string>();
  for (const form of FORMS[kind]) {
    const key = keyOfForm(form, kind);
    const wanted = columns[key];
    if (!wanted || (!tableColumns && /^\d+$/.test(String(wanted)) && !fields.has(String(wanted)))) {
      continue;
    }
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
    if (!field) continue;
    field.meaning = { ...form, rank: -1, unit: unitWithin(name, form.attribute) };
    field.staysInExtra = false;
  }
  return new Set(keys.values());
}

/** Why an ignored field deserves a warning, if it does. */
export function doubtAbout(
  field: Field,
  kind: PartKind,
  used: ReadonlySet<Attribute>,
  columns: NetworkColumns,
): string | undefined {
  const { name, meaning, numeric } = field;
  const ignored = `The ${kind} attribute ${quote(name)} is ignored.`;
  if (meaning?.attribute === ATTRIBUTES.length && meaning.unit === "" && /[([]/.test(name)) {
    return `${quote(name)} states no unit that is known. ${STATE_THE_UNIT}`;
  }
  if (meaning || name.startsWith(EXTRA_PREFIX)) return undefined;
  if (UNIT_FIELD.test(squash(name)) && used.has(ATTRIBUTES.length)) {
    return `${ignored} ${STATE_THE_UNIT}`;
  }
  if (/^column (?!1$)\d+$/.test(name)) {
    return `Column ${name.slice(7)} has no name and is ignored. To use it, say what it holds, as in --column ${kind === "edge" ? "length" : "latitude"}=${name.slice(7)} (the option "columns").`;
  }
  if (name === MATRIX_ENTRY && kind === "edge") {
    return `The matrix's entries only say which edges there are. To use their values, say what they hold, as in --column length=${name} (the option "columns").`;
  }
  if (kind === "node" && EDGE_ONLY_NAMES.includes(squash(name))) {
    return `${ignored} Only edges have it.`;
  }
  const form = numeric ? resembledForm(name, kind) : undefined;
  if (!form || used.has(form.attribute)) return undefined;
  const key = keyOfForm(form, kind);
  if (columns[key] === null) return undefined;
  return `${ignored} If it is the ${form.name}, give --column ${key}=${quote(name)} (the option "columns").`;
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
    const meaning = recognise(name, "edge");
    if (!meaning || meaning.attribute === LABELS.name) return [];
    return `${ignored} Give the ${meaning.name} of each edge.`;
  });
}
