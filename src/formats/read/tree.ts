// GML and JSON are both trees of named values.
import { quote } from "../../base/errors.js";
import {
  checkLimit,
  lineError,
  MOST_FIELDS,
  MOST_LEVELS,
  MOST_VALUES,
  setField,
  type Fields,
  type RawItem,
  type Value,
} from "./raw.js";

export type Tree = Value | null | Branch;

/** An object, whose names may repeat, or a list, which has no names. */
export class Branch {
  readonly names: string[] = [];
  readonly values: Tree[] = [];

  constructor(
    readonly line: number,
    readonly isList: boolean = false,
  ) {}

  all(name: string): Tree[] {
    return this.values.filter((_, at) => this.names[at] === name);
  }

  get(name: string): Tree | undefined {
    const [first, second] = this.all(name);
    if (second === undefined) return first;
    throw lineError(this.line, `${quote(name)} appears twice in what starts here.`);
  }

  child(name: string): Branch | undefined {
    const value = this.get(name);
    return value instanceof Branch ? value : undefined;
  }

  /** The named values that are neither objects nor lists. */
  scalars(): Fields {
    const fields: Fields = new Map();
    this.names.forEach((name, at) => {
      const value = this.values[at];
      if (value !== null && !(value instanceof Branch)) fields.set(name, value);
    });
    return fields;
  }

  /** The members of the list of this name, which may be absent. */
  list(name: string): readonly Tree[] {
    const value = this.get(name) ?? new Branch(this.line, true);
    if (value instanceof Branch && value.isList) return value.values;
    throw lineError(this.child(name)?.line ?? this.line, `${quote(name)} must be a list.`);
  }

  /** The same, for a list whose members must be objects. */
  objects(name: string): Branch[] {
    const list = this.child(name) ?? this;
    return this.list(name).map((tree) => checkObject(tree, `A member of "${name}"`, list));
  }

  /** Those objects, with their values as fields. */
  records(name: string): RawItem[] {
    return this.objects(name).map((object) => flatten(object));
  }
}

// An object or a list takes the memory of about this many values.
const BRANCH_WEIGHT = 3;

/** Builds a tree without recursion, and within the limits. */
export class TreeBuilder {
  readonly root: Branch = new Branch(1);
  readonly open: Branch[] = [this.root];
  private count = 0;

  add(name: string, value: Tree, line: number): void {
    this.count += value instanceof Branch ? BRANCH_WEIGHT : 1;
    checkLimit(this.count, MOST_VALUES, "values", line);
    const parent = this.open[this.open.length - 1];
    if (!parent.isList) parent.names.push(name);
    parent.values.push(value);
    if (!(value instanceof Branch)) return;
    checkLimit(this.open.length, MOST_LEVELS, "levels of nesting", line);
    this.open.push(value);
  }
}

export function treeText(tree: Tree): string {
  return tree instanceof Branch ? `[${tree.values.map(treeText).join(", ")}]` : String(tree);
}

const WRAPPERS = ["attributes", "data", "properties"];
const LONGEST_PREFIX = 200;

function collect(item: RawItem, branch: Branch, prefix: string, without: readonly string[]): void {
  checkLimit(prefix.length, LONGEST_PREFIX, "characters in the name of a nested field", item.line);
  branch.values.forEach((value, at) => {
    const name = prefix + branch.names[at];
    if (without.includes(name)) return;
    if (!(value instanceof Branch)) {
      if (value !== null) setField(item, name, value);
    } else if (value.isList) setField(item, name, treeText(value));
    else collect(item, value, WRAPPERS.includes(name) ? "" : `${name}.`, without);
    checkLimit(item.fields.size, MOST_FIELDS, "attributes", item.line);
  });
}

/** An object's values as fields. Nested names are joined with dots, and lists become text. */
export function flatten(branch: Branch, without: readonly string[] = []): RawItem {
  const item = { line: branch.line, fields: new Map() };
  collect(item, branch, "", without);
  return item;
}

function checkObject(tree: Tree, what: string, parent: Branch): Branch {
  if (tree instanceof Branch && !tree.isList) return tree;
  throw lineError(
    tree instanceof Branch ? tree.line : parent.line,
    `${what} is ${quote(treeText(tree))}, but it must hold named values.`,
  );
}

/** Like `flatten`, for a member of `parent` that must be an object. */
export function flattenMember(tree: Tree, what: string, parent: Branch): RawItem {
  return flatten(checkObject(tree, what, parent));
}
