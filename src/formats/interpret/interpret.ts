// Sorts a list's fields into the attributes that the models read, and extras.
import { InputError, quote } from "../../base/errors.js";
import type { FileAttribute } from "../../network/reading.js";
import { formatCount } from "../../numeric/format.js";
import { MISSING } from "../../numeric/number-text.js";
import type { NetworkFileOptions } from "../options.js";
import { located, Numeral, type RawItem, type RawList, type Value } from "../read/raw.js";
import { EXTRA_PREFIX, type Kind, type Meaning } from "./field-names.js";
import { assignMeanings, columnKey, doubtAbout, listFields, type Field } from "./fields.js";
import { QuantityReader } from "./quantities.js";

export type Extras = Record<string, string | number | boolean>;

/** An item's attributes by their names in a `Network`, with `extra` among them. */
export type Values = Record<string, unknown> & { extra?: Extras };

export interface Interpretation {
  /** In the order of the items. */
  readonly values: Values[];
  readonly attributes: FileAttribute[];
  /** The keys of the option "columns" that found their field. */
  readonly assigned: ReadonlySet<string>;
  readonly unitAssumed: boolean;
}

const TEXTS = ["name", "label"];

const slotOf = ({ attribute }: Meaning): string => attribute.replace(/^un/, "");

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

export function interpret(
  list: RawList<RawItem>,
  kind: Kind,
  options: NetworkFileOptions,
  warnings: string[],
): Interpretation {
  const { columns = {} } = options;
  const fields = listFields(list);
  const assigned = assignMeanings(fields, list.table?.columns, kind, columns);
  const quantities = new QuantityReader(options, list.table?.delimiter === ";", warnings);
  for (const item of list.items) {
    for (const [name, value] of item.fields) {
      const meaning = fields.get(name)?.meaning;
      if (meaning && !TEXTS.includes(meaning.attribute)) quantities.survey(value, meaning);
    }
  }

  const outranked = new Set<string>();
  const blanks: number[] = [];
  const readItem = (item: RawItem): Values => {
    const chosen = new Map<string, Field>();
    const extras: [string, Extras[string]][] = [];
    const keep = ({ name }: Field): void => {
      const own = name.startsWith(EXTRA_PREFIX) ? name.slice(EXTRA_PREFIX.length) : name;
      extras.push([own, extraValue(item.fields.get(name) as Value, list.table !== undefined)]);
    };
    for (const [name, value] of item.fields) {
      const field = fields.get(name) as Field;
      const { meaning } = field;
      if (String(value).trim() === "") continue;
      if (!meaning) {
        keep(field);
        continue;
      }
      const isText = TEXTS.includes(meaning.attribute);
      if (!isText && MISSING.test(String(value))) {
        blanks.push(item.line);
        continue;
      }
      const rival = chosen.get(slotOf(meaning));
      const lead = (rival?.meaning?.rank ?? Infinity) - meaning.rank;
      const [winner, loser] = lead > 0 ? [field, rival] : [rival as Field, field];
      chosen.set(slotOf(meaning), winner);
      if (loser) keep(loser);
      if (
        !loser ||
        isText ||
        String(item.fields.get(winner.name)) === String(item.fields.get(loser.name))
      )
        continue;
      const pair = `${quote(winner.name)} and ${quote(loser.name)} both give the ${slotOf(meaning)}`;
      const advice = `Choose with --column ${columnKey(meaning.attribute, kind)}=NAME (the option "columns").`;
      if (lead === 0) throw new InputError(`${pair}. ${advice}`);
      outranked.add(`${pair}, and the first is used. ${advice}`);
    }
    const values: Values = {};
    for (const [slot, field] of chosen) {
      const value = item.fields.get(field.name) as Value;
      field.used = true;
      values[slot] = TEXTS.includes(slot)
        ? String(value).trim()
        : quantities.read(value, field.meaning as Meaning, field.what);
    }
    if (extras.length > 0) values.extra = Object.fromEntries(extras);
    return values;
  };
  const values = list.items.map((item) => {
    try {
      return readItem(item);
    } catch (error) {
      throw located(error, `line ${item.line}`);
    }
  });

  warnings.push(...outranked);
  if (blanks.length > 0) {
    warnings.push(
      `Read ${formatCount(blanks.length, "value")} such as "NA" or "-" as empty, from line ${blanks[0]}.`,
    );
  }
  const attributes = [...fields.values()].map(({ name, count, meaning, used }) => ({
    on: kind,
    name,
    usedAs: used && meaning ? meaning.attribute : null,
    count,
  }));
  const used = new Set(attributes.map(({ usedAs }) => usedAs?.replace(/^un/, "") ?? ""));
  warnings.push(
    ...[...fields.values()].flatMap((field) => doubtAbout(field, kind, used, columns) ?? []),
  );
  return { values, attributes, assigned, unitAssumed: quantities.unitAssumed };
}
