// What a declaration of an attribute says. The declarations themselves are in declarations.ts.
import type { Quantity } from "./quantities.js";

/** The parts that a file lists, and that have attributes of their own. */
export type PartKind = "edge" | "node";

/** A shared risk is a part too. It has no attributes, and takes its values from the options. */
export type AnyKind = PartKind | "risk";

/** The names by which a file may call a value. Case, spaces and punctuation do not matter. */
export interface Names {
  readonly name: string;
  /** Of two columns for one attribute, the one with the earlier name is used. */
  readonly aliases?: readonly string[];
  /** Words that suggest it but could mean something else. They earn a warning, and are not read. */
  readonly hints?: readonly string[];
}

/** A flag that gives the value to the parts that have none of their own. */
export interface Flag {
  readonly name: string;
  /** What holds without the flag, for the help. */
  readonly usual?: string;
}

export interface Declaration<Value = unknown> extends Names {
  readonly on: readonly PartKind[];
  readonly quantity: Quantity<Value>;
  /** What it means, for the manual and for the help of its flag. */
  readonly meaning: string;
  /** The name under which it is written, if its plain name would leave the unit in doubt. */
  readonly writtenAs?: string;
  /** The placeholder of its flags in the help. */
  readonly symbol?: string;
  readonly flags?: Readonly<Partial<Record<AnyKind, Flag>>>;
  /** A column may hold one minus the value instead. Each flag then has a twin, NAME-failure. */
  readonly complement?: Names;
  /**
   * Whether release 1.0.0 already took its column out of `extra`. Any other column stays there for
   * the programs that look for it, and a bad value in it is refused only by a model that needs it.
   */
  readonly leavesExtra?: true;
}

export interface Attribute<Value = unknown> extends Declaration<Value> {
  /** Its property on a part, and its key in the option "columns". */
  readonly key: string;
}

type Declarations = Readonly<Record<string, Declaration>>;

/** The values that a table of declarations allows. */
export type ValuesOf<Table extends Declarations> = {
  readonly [Key in keyof Table]?: ReturnType<Table[Key]["quantity"]["parse"]>;
};

/** The keys of a table whose attributes one kind of part can have. */
export type KeysOn<Table extends Declarations, Kind extends PartKind> = {
  [Key in keyof Table]: Kind extends Table[Key]["on"][number] ? Key : never;
}[keyof Table];

/** Gives each declaration its key, and keeps of its type only what other types are built on. */
export function declare<Table extends Declarations>(
  table: Table,
): {
  readonly [Key in keyof Table]: Attribute<ReturnType<Table[Key]["quantity"]["parse"]>> & {
    readonly on: Table[Key]["on"];
  };
} {
  const entries = Object.entries(table).map(([key, declaration]) => [key, { ...declaration, key }]);
  return Object.fromEntries(entries);
}

/** The key of the option "columns" for an attribute or its complement: "nodeRate" for a node's rate. */
export function columnKey(
  attribute: Attribute,
  kind: PartKind,
  isComplement: boolean = false,
): string {
  const key = isComplement ? (attribute.complement as Names).name : attribute.key;
  const isShared = kind === "node" && attribute.on.includes("edge");
  return isShared ? `node${key[0].toUpperCase()}${key.slice(1)}` : key;
}

/** An item's value of an attribute. */
export function valueIn<Value>(item: object, attribute: Attribute<Value>): Value | undefined {
  return (item as Record<string, Value | undefined>)[attribute.key];
}
