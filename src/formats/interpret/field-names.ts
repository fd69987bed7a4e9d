// Which attribute a field's name stands for, and in which unit.
import { distance } from "fastest-levenshtein";
import { InputError, quote } from "../../base/errors.js";
import { suggestNearest } from "../../base/suggest.js";
import type { LengthUnit } from "../options.js";

export type Kind = "edge" | "node";

export interface Meaning {
  readonly attribute: string;
  /** Of two fields for one attribute, the one of lower rank is used. */
  readonly rank: number;
  /** As the name states it, squashed: "km", "%", "peryear". Empty if it states none. */
  readonly unit: string;
}

/** Written before the name of an extra attribute that would otherwise be read as one of ours. */
export const EXTRA_PREFIX = "extra.";

const SHARED = {
  reliability: ["reliability"],
  unreliability: ["unreliability", "failureprobability", "reliabilityfails"],
  rate: ["rate", "failurerate"],
};

export const FIELD_NAMES: Readonly<Record<Kind, Readonly<Record<string, readonly string[]>>>> = {
  edge: {
    ...SHARED,
    multiplicity: ["multiplicity"],
    initial: ["initial"],
    length: ["length", "fibrelength", "fiberlength", "dist", "distance"],
    cost: ["cost"],
    name: ["name"],
  },
  node: {
    ...SHARED,
    label: ["label", "name"],
    latitude: ["latitude", "lat"],
    longitude: ["longitude", "lon", "lng", "long"],
    x: ["x", "graphicsx", "positionx"],
    y: ["y", "graphicsy", "positiony"],
  },
};

const LENGTH_UNITS: Readonly<Record<LengthUnit, RegExp>> = {
  km: /^(?:kms?|kilomet(?:re|er)s?)$/,
  m: /^(?:m|met(?:re|er)s?)$/,
  mi: /^(?:mi|miles?)$/,
  ft: /^(?:ft|feet)$/,
};
const PROBABILITY_UNIT = /^(?:%|percent|percentage|pct|01|fraction)$/;
const DEGREES = /^(?:°|deg|degrees?|decimaldegrees|dd|wgs84|°?[ne])$/;
const UNITS: Readonly<Record<string, RegExp>> = {
  reliability: PROBABILITY_UNIT,
  unreliability: PROBABILITY_UNIT,
  initial: PROBABILITY_UNIT,
  rate: /^(?:1|per|failures(?:per)?|(?=..))(?:s|sec|second|h|hr|hour|d|day|week|month|a|y|yr|year)1?$/,
  cost: /^[km]?(?:\p{Sc}|eur|euros?|usd|gbp|chf|jpy|cny|cad|aud)$/u,
  latitude: DEGREES,
  longitude: DEGREES,
};

// Words that hint at an attribute, but could as well mean something else.
const HINTS: Readonly<Record<string, readonly string[]>> = {
  reliability: ["availability", "probability", "prob", "p", "rel", "uptime"],
  unreliability: ["unavailability", "failure", "fail"],
  rate: ["rates", "lambda", "hazard"],
  multiplicity: ["connections", "fibres", "fibers", "mult"],
  length: ["weight", "len", "km", "metres", "meters", "miles"],
  cost: ["costs", "price"],
};

const LONGEST_NAME = 200;

function words(name: string): string[] {
  const spaced = name.slice(0, LONGEST_NAME).replace(/([a-z])([A-Z])/g, "$1 $2");
  // Compiling Unicode classes takes milliseconds, so plain names do without.
  const word = /^[\w ]*$/.test(spaced) ? /[a-z\d]+/g : /[\p{L}\p{N}]+|[%°\p{Sc}]/gu;
  return spaced.toLowerCase().match(word) ?? [];
}

/** A name without its case, spaces and punctuation. */
export function squash(name: string): string {
  return words(name).join("");
}

export function lengthUnitOf(unit: string): LengthUnit | undefined {
  return (Object.keys(LENGTH_UNITS) as LengthUnit[]).find((key) => LENGTH_UNITS[key].test(unit));
}

export function isPercent(unit: string): boolean {
  return /^(?:%|percent|pct)/.test(unit) && PROBABILITY_UNIT.test(unit);
}

function isUnit(attribute: string, unit: string): boolean {
  return attribute === "length" ? lengthUnitOf(unit) !== undefined : UNITS[attribute]?.test(unit);
}

/** Knows "Length", "length_km", "Edge length (m)" and "reliability in %", but not "cost per km". */
export function recognise(name: string, kind: Kind): Meaning | undefined {
  const all = words(name);
  const parts = all[0] === kind || (kind === "edge" && all[0] === "link") ? all.slice(1) : all;
  for (let count = parts.length; count > 0; count--) {
    const stem = parts.slice(0, count).join("");
    const unit = parts
      .slice(parts[count] === "in" && parts[count + 1] ? count + 1 : count)
      .join("");
    for (const [attribute, names] of Object.entries(FIELD_NAMES[kind])) {
      const rank = names.indexOf(stem);
      if (rank >= 0 && (unit === "" || isUnit(attribute, unit))) return { attribute, rank, unit };
    }
  }
  return undefined;
}

/** The unit within a name that the user has assigned to an attribute. */
export function unitWithin(name: string, attribute: string): string {
  return words(name).findLast((word) => isUnit(attribute, word)) ?? "";
}

/** The attribute that an unrecognised name may have been meant for. */
export function resembledAttribute(name: string, kind: Kind): string | undefined {
  // The "km" of "dB/km" hints at no length.
  const parts = [squash(name), ...words(name.replace(/(?:\/|per[ _])km/i, ""))];
  const near = (known: string): boolean =>
    parts.some((part) =>
      known.length < 6
        ? part === known
        : distance(part, known) <= (known.length < 7 ? 1 : 2) || isShuffled(part, known),
    );
  const attributes = Object.keys(FIELD_NAMES[kind]).filter(
    (key) => !/^(?:name|label|x|y)$/.test(key),
  );
  return (
    attributes.find((attribute) => FIELD_NAMES[kind][attribute].some(near)) ??
    attributes.find(
      (attribute) =>
        HINTS[attribute]?.some((hint) => parts.includes(hint)) || isShuffled(parts[0], attribute),
    )
  );
}

/** Swapped letters, as in "lenght". */
function isShuffled(word: string, known: string): boolean {
  return word.length === known.length && [...word].sort().join() === [...known].sort().join();
}

/** The position of a column that the user gave by name or by number, or -1. */
export function findColumn(names: readonly string[], wanted: string | number): number {
  if (typeof wanted === "string") {
    if (names.includes(wanted)) return names.indexOf(wanted);
    if (!/^\d+$/.test(wanted)) return names.map(squash).indexOf(squash(wanted) || wanted);
  }
  return Number(wanted) >= 1 && Number(wanted) <= names.length ? Number(wanted) - 1 : -1;
}

export function missingColumn(
  key: string,
  wanted: string | number,
  names: readonly string[],
): InputError {
  const hint = /^\d+$/.test(String(wanted)) ? "" : suggestNearest(String(wanted), names);
  return new InputError(`There is no column ${quote(wanted)} to read as ${key}.${hint}`);
}
