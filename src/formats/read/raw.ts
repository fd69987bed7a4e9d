// What every reader returns: the file's nodes and edges with their fields, not yet interpreted.
import { InputError, LimitError, quote } from "../../base/errors.js";
import { checkNetworkSize } from "../../network/input.js";
import type { Place } from "../../network/lengths.js";

export const MOST_BYTES = 128 * 2 ** 20;
export const MOST_LEVELS = 100;
export const MOST_VALUES = 4_000_000;
export const MOST_FIELDS = 1000;

/** A number as a typed format wrote it. Its digits are kept, as a probability may need them all. */
export class Numeral {
  constructor(readonly digits: string) {}

  toString(): string {
    return this.digits;
  }
}

export type Value = string | boolean | Numeral;
export type Fields = Map<string, Value>;

export interface RawItem {
  readonly line: number;
  readonly fields: Fields;
}

export interface RawNode extends RawItem {
  readonly id: string;
}

export interface RawEdge extends RawItem {
  readonly source: string;
  readonly target: string;
  readonly directed: boolean;
  /** On a map: the km along its route, and its share of the line whose fields it has. */
  readonly route?: { readonly length: number; readonly share: number };
}

export interface RawList<Item> {
  readonly items: readonly Item[];
  /** Only a table has these. Its cells are all text, whatever they mean. */
  readonly table?: { readonly columns: readonly string[]; readonly delimiter: string };
  /** The units that the format prescribes, by the name of the field. */
  readonly units?: ReadonlyMap<string, string>;
}

export interface RawGraph {
  /** The fields of the graph as a whole. */
  readonly about?: Fields;
  /** If there are none, the nodes are those that the edges mention. */
  readonly nodes: RawList<RawNode>;
  readonly edges: RawList<RawEdge>;
  /**
   * Whether the format lists a link once in each direction: "always", or "perhaps" if it does not
   * tell, so that the edges themselves must show it.
   */
  readonly bothWays?: "always" | "perhaps";
  readonly warnings: readonly string[];
}

export function lineError(line: number, message: string): InputError {
  return new InputError(`line ${line}: ${message}`);
}

/** Puts the line or the file before the message of an `InputError`. Other errors pass unchanged. */
export function located(error: unknown, place: string): unknown {
  if (!(error instanceof InputError)) return error;
  const Kind = error instanceof LimitError ? LimitError : InputError;
  return new Kind(`${place}${/^line \d/.test(error.message) ? "," : ":"} ${error.message}`);
}

/** The same, for a promise's `catch`. */
export function rethrowIn(place: string): (error: unknown) => never {
  return (error) => {
    throw located(error, place);
  };
}

export function checkBytes(count: number): void {
  if (count <= MOST_BYTES) return;
  throw new LimitError(`The file is larger than the limit of ${MOST_BYTES / 2 ** 20} MB.`);
}

export function checkLimit(count: number, limit: number, things: string, line: number): void {
  if (count <= limit) return;
  throw new LimitError(
    `line ${line}: The file is past the limit of ${limit.toLocaleString("en-US")} ${things}.`,
  );
}

/** Appends a node or an edge, and refuses at once when there are too many. */
export function append<Item>(items: Item[], item: Item, things: "nodes" | "edges"): void {
  checkNetworkSize(items.push(item), things);
}

/** Sets a field. The same field twice with two values leaves no way to tell which is meant. */
export function setField({ fields, line }: RawItem, name: string, value: Value): void {
  const earlier = fields.get(name);
  if (earlier !== undefined && String(earlier) !== String(value)) {
    const both = `${quote(String(earlier))} and ${quote(String(value))}`;
    throw lineError(line, `${quote(name)} is given twice, as ${both}.`);
  }
  fields.set(name, value);
}

/** Removes a field that belongs to the graph's structure, and returns its text. */
export function takeField(fields: Fields, name: string): string | undefined {
  const value = fields.get(name);
  fields.delete(name);
  return value === undefined ? undefined : String(value);
}

/** Like `takeField`, for the first of these names that the item has. `owner` is "edge" or "node". */
export function requireField(item: RawItem, owner: string, ...names: string[]): string {
  const name = names.find((candidate) => item.fields.has(candidate)) ?? names[0];
  const text = takeField(item.fields, name);
  if (!text) throw lineError(item.line, `The ${owner} has no ${quote(name)}.`);
  return text;
}

/** Runs one step, and puts the file's name before any refusal. */
export function inFile<Result>(fileName: string, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    throw located(error, fileName);
  }
}

/** The fields that say where a node is. */
export function placeFields({ latitude, longitude }: Place): [string, Value][] {
  return [
    ["latitude", new Numeral(String(latitude))],
    ["longitude", new Numeral(String(longitude))],
  ];
}
