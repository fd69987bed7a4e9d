// Which attribute a field's name stands for, and in which unit.
import { distance } from "fastest-levenshtein";
import type { Attribute, Names, PartKind } from "./attribute.js";
import { ATTRIBUTES_ON } from "./declarations.js";

/** An attribute as a file may hold it: as itself, or as its complement. */
export interface Form {
  readonly attribute: Attribute;
  readonly isComplement: boolean;
  /** The attribute's name, or its complement's. */
  readonly name: string;
  /** The name and the aliases, squashed. */
  readonly spellings: readonly string[];
  readonly hints: readonly string[];
}

export interface Meaning extends Form {
  /** Of two fields for one attribute, the one of lower rank is used. */
  readonly rank: number;
  /** As the name states it, squashed: "km", "%", "peryear". Empty if it states none. */
  readonly unit: string;
}

const LONGEST_NAME = 200;

function words(name: string): string[] {
  const spaced = name.slice(0, LONGEST_NAME).replace(/([a-z])([A-Z])/g, "$1 $2");
  // Compiling Unicode classes takes milliseconds, so plain names do without.
  const word = /^[\w .]*$/.test(spaced) ? /[a-z\d]+/g : /[\p{L}\p{N}]+|[%°\p{Sc}]/gu;
  return spaced.toLowerCase().match(word) ?? [];
}

/** A name without its case, spaces and punctuation. */
export function squash(name: string): string {
  return words(name).join("");
}

function formsOf(attribute: Attribute): Form[] {
  const form = ({ name, aliases = [], hints = [] }: Names, isComplement: boolean): Form => {
    const spellings = [name, ...aliases].map(squash);
    return { attribute, isComplement, name, spellings, hints };
  };
  const { complement } = attribute;
  return complement ? [form(attribute, false), form(complement, true)] : [form(attribute, false)];
}

export const FORMS: Readonly<Record<PartKind, readonly Form[]>> = {
  edge: ATTRIBUTES_ON.edge.flatMap(formsOf),
  node: ATTRIBUTES_ON.node.flatMap(formsOf),
};

/** Knows "Length", "length_km", "Edge length (m)" and "reliability in %", but not "cost per km". */
export function recognise(name: string, kind: PartKind): Meaning | undefined {
  const all = words(name);
  const namesKind = all[0] === kind || (kind === "edge" && all[0] === "link");
  const parts = namesKind ? all.slice(1) : all;
  for (let count = parts.length; count > 0; count--) {
    const stem = parts.slice(0, count).join("");
    const saysIn = parts[count] === "in" && parts[count + 1] !== undefined;
    const unit = parts.slice(saysIn ? count + 1 : count).join("");
    for (const form of FORMS[kind]) {
      const rank = form.spellings.indexOf(stem);
      if (rank < 0) continue;
      if (unit === "" || form.attribute.quantity.isUnit(unit)) return { ...form, rank, unit };
    }
  }
  return undefined;
}

/** The unit within a name that the user has assigned to an attribute. */
export function unitWithin(name: string, { quantity }: Attribute): string {
  const all = words(name);
  // A unit such as "dB/km" is several words.
  const endings = all.map((_, at) => all.slice(at).join(""));
  return [...endings, ...all].findLast((word) => quantity.isUnit(word)) ?? "";
}

/** Whether a word has the letters of a known one in another order, as "lenght" has. */
function isShuffled(word: string, known: string): boolean {
  return word.length === known.length && [...word].sort().join() === [...known].sort().join();
}

/** Whether a word is the known one but for a slip of the pen. A short word allows none. */
function isNear(word: string, known: string): boolean {
  if (known.length < 6) return word === known;
  return distance(word, known) <= (known.length < 7 ? 1 : 2) || isShuffled(word, known);
}

/** What an unrecognised name may have been meant for. */
export function resembledForm(name: string, kind: PartKind): Form | undefined {
  // The "km" of "dB/km" hints at no length.
  const single = words(name.replace(/(?:\/|per[ _])km/i, ""));
  const pairs = single.slice(1).map((word, at) => single[at] + word);
  const parts = [squash(name), ...single];
  const candidates = FORMS[kind].filter(
    ({ attribute }) => !attribute.quantity.isText && attribute.name.length > 1,
  );
  const isMisspelt = ({ spellings }: Form): boolean =>
    spellings.some((known) => parts.some((part) => isNear(part, known)));
  const isHinted = ({ hints, spellings }: Form): boolean =>
    hints.some((hint) => parts.includes(hint)) || isShuffled(parts[0], spellings[0]);
  return (
    candidates.find(({ spellings }) => spellings.some((known) => pairs.includes(known))) ??
    candidates.find(isMisspelt) ??
    candidates.find(isHinted)
  );
}
