// Sorts a list's fields into the attributes that the models read, and extras.
import { InputError, outcomeOf, quote } from "../../base/errors.js";
import type { Attribute, PartKind } from "../../network/attributes/attribute.js";
import { hours } from "../../network/attributes/durations.js";
import {
  meaningInExtra,
  type Extras,
  type ExtraSource,
  type ExtraSources,
} from "../../network/attributes/extras.js";
import type { Meaning } from "../../network/attributes/names.js";
import { text, timeUnitOf } from "../../network/attributes/quantities.js";
import { ValueReader } from "../../network/attributes/value-reader.js";
import type { FileAttribute } from "../../network/reading.js";
import { formatCount } from "../../numeric/format.js";
import { MISSING } from "../../numeric/number-text.js";
import { keyOfForm, type NetworkFileOptions } from "../options.js";
import { located, Numeral, type RawItem, type RawList, type Value } from "../read/raw.js";
import { assignMeanings, doubtAbout, EXTRA_PREFIX, listFields, type Field } from "./fields.js";

/** An item's attributes by their keys in a `Network`, with `extra` among them. */
export type Values = Record<string, unknown> & {
  extra?: Extras;
  /** Which entries of `extra` give attributes. Present if any entry has the name of one. */
  sources?: ExtraSources;
};

export interface Interpretation {
  /** The values of each item, in the order of the items. */
  readonly values: Values[];
  readonly attributes: FileAttribute[];
  /** The keys of the option "columns" that found their field. */
  readonly assigned: ReadonlySet<string>;
  readonly unitAssumed: boolean;
  /** For each attribute whose unit of time is stated and not converted: that unit. */
  readonly timeUnits: ReadonlyMap<Attribute, string>;
}

/** A field that gives an attribute. */
type UsedField = Field & { readonly meaning: Meaning };

function extraValue(value: Value, inTable: boolean): string | number | boolean {
  // "007" is a code, and a long integer would lose digits.
  const numeric =
    value instanceof Numeral ||
    (inTable && /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]?\d+)?$/i.test(String(value)));
  if (!numeric) return typeof value === "boolean" ? value : String(value).trim();
  const number = Number(String(value));
  const exact =
    Number.isSafeInteger(number) ||
    String(number) === String(value) ||
    !/^-?\d+$/.test(String(value));
  return Number.isFinite(number) && exact ? number : String(value);
}

function nameInExtra({ name }: Field): string {
  return name.startsWith(EXTRA_PREFIX) ? name.slice(EXTRA_PREFIX.length) : name;
}

/** Reads the items of one list, and gathers what it notices on the way. */
class ItemReader {
  readonly outranked = new Set<string>();
  /** The lines of cells such as "NA". */
  readonly blanks: number[] = [];

  constructor(
    private readonly fileName: string,
    private readonly fields: ReadonlyMap<string, Field>,
    private readonly kind: PartKind,
    private readonly inTable: boolean,
    private readonly numbers: ValueReader,
  ) {}

  read(item: RawItem): Values {
    const { chosen, extras } = this.sort(item);
    const values: Values = {};
    const entryOf = ({ name }: Field): Extras[string] =>
      extraValue(item.fields.get(name) as Value, this.inTable);
    let sources: Map<Attribute, ExtraSource> | undefined;
    if (extras.some((field) => meaningInExtra(nameInExtra(field), this.kind))) sources = new Map();

    for (const [attribute, field] of chosen) {
      field.used = true;
      if (field.staysInExtra) {
        const found = outcomeOf(() => this.valueOf(item, field));
        const outcome =
          found instanceof Error ? located(found, `${this.fileName}, line ${item.line}`) : found;
        sources?.set(attribute, { field: field.name, read: { entry: entryOf(field), outcome } });
      } else {
        values[attribute.key] = this.valueOf(item, field);
      }
    }
    if (extras.length > 0) {
      values.extra = Object.fromEntries(
        extras.map((field) => [nameInExtra(field), entryOf(field)]),
      );
    }
    if (!sources) return values;
    // A column "extra.NAME" beside NAME must not take the place of the entry that is read.
    const entries = [...sources.values()].map(({ field, read }) => [field, read?.entry]);
    values.extra = { ...values.extra, ...Object.fromEntries(entries) };
    values.sources = sources;
    return values;
  }

  private valueOf(item: RawItem, { name, meaning, what }: UsedField): unknown {
    return this.numbers.read(item.fields.get(name), meaning, what);
  }

  /** The field that gives each attribute, and the fields that go into `extra`. */
  private sort(item: RawItem): { chosen: Map<Attribute, UsedField>; extras: Field[] } {
    const chosen = new Map<Attribute, UsedField>();
    const extras: Field[] = [];
    for (const [name, cell] of item.fields) {
      const field = this.fields.get(name) as Field;
      if (String(cell).trim() === "") continue;
      if (!field.meaning || field.staysInExtra) extras.push(field);
      if (!field.meaning) continue;

      const { attribute, rank } = field.meaning;
      if (!attribute.quantity.isText && MISSING.test(String(cell))) {
        this.blanks.push(item.line);
        continue;
      }
      const used = field as UsedField;
      const rival = chosen.get(attribute);
      if (!rival || rank < rival.meaning.rank) chosen.set(attribute, used);
      if (!rival) continue;
      const loser = chosen.get(attribute) === used ? rival : used;
      if (!loser.staysInExtra) extras.push(loser);
      this.compare(item, chosen.get(attribute) as UsedField, loser);
    }
    return { chosen, extras };
  }

  /** Two fields for one attribute need a word if their values differ. */
  private compare(item: RawItem, winner: UsedField, loser: UsedField): void {
    const { attribute, rank } = winner.meaning;
    const agree = String(item.fields.get(winner.name)) === String(item.fields.get(loser.name));
    if (agree || attribute.quantity === text) return;
    const pair = `${quote(winner.name)} and ${quote(loser.name)} both give the ${attribute.name}`;
    const key = keyOfForm(loser.meaning, this.kind);
    const advice = `Choose with --column ${key}=NAME (the option "columns").`;
    if (rank === loser.meaning.rank && !winner.staysInExtra) {
      throw new InputError(`${pair}. ${advice}`);
    }
    this.outranked.add(`${pair}, and the first is used. ${advice}`);
  }
}

/** Shows the reader every cell, from which it learns the decimal mark. */
function surveyNumbers(
  { items }: RawList<RawItem>,
  fields: ReadonlyMap<string, Field>,
  numbers: ValueReader,
): void {
  for (const item of items) {
    for (const [name, cell] of item.fields) {
      const meaning = fields.get(name)?.meaning;
      if (!meaning || meaning.attribute.quantity.isText || typeof cell !== "string") continue;
      numbers.survey(cell, meaning);
    }
  }
}

export function interpret(
  list: RawList<RawItem>,
  kind: PartKind,
  fileName: string,
  options: NetworkFileOptions,
  warnings: string[],
): Interpretation {
  const { columns = {}, decimal, lengthUnit } = options;
  const fields = listFields(list);
  const assigned = assignMeanings(fields, list.table?.columns, kind, columns);
  for (const [name, unit] of list.units ?? []) {
    const field = fields.get(name);
    if (field?.meaning) field.meaning = { ...field.meaning, unit };
  }
  const semicolons = list.table?.delimiter === ";";
  const numbers = new ValueReader({ decimal, lengthUnit, semicolons }, warnings);
  surveyNumbers(list, fields, numbers);

  const reader = new ItemReader(fileName, fields, kind, list.table !== undefined, numbers);
  const values = list.items.map((item) => {
    try {
      return reader.read(item);
    } catch (error) {
      throw located(error, `line ${item.line}`);
    }
  });

  const { outranked, blanks } = reader;
  warnings.push(...outranked);
  if (blanks.length > 0) {
    warnings.push(
      `Read ${formatCount(blanks.length, "value")} such as "NA" or "-" as empty, from line ${blanks[0]}.`,
    );
  }
  const all = [...fields.values()];
  const meanings = all.flatMap(({ used, meaning }) => (used && meaning ? [meaning] : []));
  const used = new Set(meanings.map(({ attribute }) => attribute));
  warnings.push(...all.flatMap((field) => doubtAbout(field, kind, used, columns) ?? []));

  const timeUnits = new Map<Attribute, string>();
  for (const { attribute, unit } of meanings) {
    const stated = timeUnitOf(numbers.unitInCells(attribute) ?? unit);
    if (stated && attribute.quantity !== hours) timeUnits.set(attribute, stated);
  }
  const attributes = all.map(({ name, count, meaning, used }) => ({
    on: kind,
    name,
    usedAs: used && meaning ? meaning.name : null,
    count,
  }));
  return { values, attributes, assigned, unitAssumed: numbers.unitAssumed, timeUnits };
}
