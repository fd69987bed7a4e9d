// Most attributes keep their column in a part's `extra`, where released programs read and change it.
// The part shows such a value through a getter that no copy inherits, so a copy with a changed
// `extra` gets the changed value, and a bad cell is refused only by the model that asks for it.
import { outcomeOf, quote } from "../../base/errors.js";
import { MISSING } from "../../numeric/number-text.js";
import { valueIn, type Attribute, type PartKind } from "./attribute.js";
import { ATTRIBUTES_ON } from "./declarations.js";
import { recognise, type Meaning } from "./names.js";
import { ValueReader } from "./value-reader.js";

/** A file's other attributes, by their names there. */
export type Extras = Readonly<Record<string, string | number | boolean>>;

/** The entry of `extra` that gives an attribute. */
export interface ExtraSource {
  readonly field: string;
  /** What the file's reader made of the entry, knowing the rest of its column and every digit. */
  readonly read?: { readonly entry: Extras[string]; readonly outcome: unknown };
}

export type ExtraSources = ReadonlyMap<Attribute, ExtraSource>;

const MOST_REMEMBERED_NAMES = 10_000;
const NO_SOURCES: ExtraSources = new Map();
const sourcesInFiles = new WeakMap<Extras, ExtraSources>();
const meanings = {
  edge: new Map<string, Meaning | null>(),
  node: new Map<string, Meaning | null>(),
};

/** What a field means if it stands in `extra`. Every part repeats the names, so they are remembered. */
export function meaningInExtra(field: string, kind: PartKind): Meaning | null {
  const known = meanings[kind].get(field);
  if (known !== undefined) return known;
  const found = recognise(field, kind);
  const meaning = found && !found.attribute.leavesExtra ? found : null;
  if (meanings[kind].size === MOST_REMEMBERED_NAMES) meanings[kind].clear();
  meanings[kind].set(field, meaning);
  return meaning;
}

/** Says which entries of an `extra` a file's reader took for attributes. No others count. */
export function rememberSources(extra: Extras, sources: ExtraSources): void {
  sourcesInFiles.set(extra, sources);
}

/** The entries that give attributes, judged by their names alone. */
export function sourcesByName(extra: Extras, kind: PartKind): ExtraSources {
  let sources: Map<Attribute, ExtraSource> | undefined;
  for (const field in extra) {
    const meaning = meaningInExtra(field, kind);
    const cell = meaning ? String(extra[field]).trim() : "";
    if (!meaning || cell === "" || MISSING.test(cell)) continue;
    sources ??= new Map();
    const rival = sources.get(meaning.attribute);
    const rivalRank = rival ? (meaningInExtra(rival.field, kind) as Meaning).rank : Infinity;
    if (meaning.rank < rivalRank) sources.set(meaning.attribute, { field });
  }
  return sources ?? NO_SOURCES;
}

export function sourcesIn(extra: Extras | undefined, kind: PartKind): ExtraSources {
  if (typeof extra !== "object" || extra === null) return NO_SOURCES;
  return sourcesInFiles.get(extra) ?? sourcesByName(extra, kind);
}

/** Reads one entry on its own. `owner` names its part. */
export function readEntry(extra: Extras, field: string, kind: PartKind, owner: string): unknown {
  const what = `The attribute ${quote(field)} of ${owner}`;
  return new ValueReader().read(extra[field], meaningInExtra(field, kind) as Meaning, what);
}

interface Item {
  readonly name: string;
  readonly extra?: Extras;
}

function valueInExtra({ name, extra = {} }: Item, kind: PartKind, attribute: Attribute): unknown {
  const source = sourcesIn(extra, kind).get(attribute);
  if (!source) return undefined;
  const { field, read } = source;
  if (read?.entry !== extra[field]) return readEntry(extra, field, kind, `${kind} ${quote(name)}`);
  if (read.outcome instanceof Error) throw read.outcome;
  return read.outcome;
}

/** All parts share one getter for each attribute, which lets them share their shape too. */
function gettersOn(kind: PartKind): ReadonlyMap<Attribute, PropertyDescriptor> {
  const getterOf = (attribute: Attribute): PropertyDescriptor => ({
    enumerable: false,
    get(this: Item) {
      return valueInExtra(this, kind, attribute);
    },
  });
  return new Map(ATTRIBUTES_ON[kind].map((attribute) => [attribute, getterOf(attribute)]));
}

const GETTERS = { edge: gettersOn("edge"), node: gettersOn("node") };

/** Freezes a new edge or node, with a getter for each attribute that only its `extra` gives. */
export function finishItem<Given extends Item>(item: Given, kind: PartKind): Readonly<Given> {
  for (const attribute of sourcesIn(item.extra, kind).keys()) {
    if (valueIn(item, attribute) !== undefined) continue;
    Object.defineProperty(item, attribute.key, GETTERS[kind].get(attribute) as PropertyDescriptor);
  }
  return Object.freeze(item);
}

/** An item's value of an attribute, or the error with which a model would refuse it. */
export function outcomeIn(item: object, attribute: Attribute): unknown {
  return outcomeOf(() => valueIn(item, attribute));
}
