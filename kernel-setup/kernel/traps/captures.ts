// A function holds on to the variables of its own cell, also after a later cell declares them
// again. That gives a wrong number only once the function is used, so that is when this warns.
import { inspect, isDeepStrictEqual, types } from "node:util";
import { cellReferences, type Reference } from "./references.js";

/** One declaration of a name. Declaring the name again makes another. */
interface Variable {
  readonly name: string;
  readonly read: () => unknown;
  /** The variables that its functions hold on to: those of the same cell. */
  readonly held: Variable[];
  /** The variables from which its value was made, and whose functions it may now contain. */
  readonly sources: Variable[];
  /** The names from earlier cells, which its functions look up each time that they run. */
  readonly followed: string[];
}

/** How far into options and lists a function is looked for, and in how many entries of each. */
const DEPTH = 3;
const BREADTH = 100;

function containsFunction(value: unknown, depth: number = DEPTH): boolean {
  if (typeof value === "function") return true;
  if (typeof value !== "object" || value === null || types.isProxy(value)) return false;
  const isPlain = Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype;
  if (!isPlain || depth === 0) return false;
  const keys = Array.isArray(value) ? [...value.slice(0, BREADTH).keys()] : Object.keys(value);
  return keys.slice(0, BREADTH).some((key) => {
    // A getter is a function too, and must not be run.
    const { get, value: entry } = Object.getOwnPropertyDescriptor(value, key) ?? {};
    return containsFunction(get ?? entry, depth - 1);
  });
}

/** A list made by `map` has run its function for good, so that only some values can still read. */
function canRun({ read, sources }: Variable): boolean {
  const value = read();
  const isInstance = (source: Variable): boolean =>
    value instanceof Object && value.constructor === source.read();
  return containsFunction(value) || sources.some(isInstance);
}

function isSame(old: unknown, current: unknown): boolean {
  const areFunctions = typeof old === "function" && typeof current === "function";
  return areFunctions ? String(old) === String(current) : isDeepStrictEqual(old, current);
}

function warningFor(user: string, old: Variable, current: Variable): string {
  const values = [old.read(), current.read()];
  const [was, is] = values.map((value) => inspect(value, { maxStringLength: 40 }));
  const fact = values.some((value) => value instanceof Object)
    ? `the old ${old.name}, which has been declared again`
    : `${old.name} = ${was}, but ${old.name} has been declared again as ${is}`;
  return (
    `${user} still uses ${fact}. ` +
    `To make it follow, declare ${user} in a cell without ${old.name}, and run that cell.`
  );
}

export class Captures {
  private readonly current = new Map<string, Variable>();

  constructor(private readonly values: Record<string, unknown>) {}

  /** Notes what a cell has declared. Returns a warning for each old value that it has used. */
  afterCell(source: string): string[] {
    const { declared, used } = cellReferences(source);
    const variables = [...declared.keys()].map((name) => this.declare(name));
    for (const variable of variables) {
      for (const reference of declared.get(variable.name) ?? []) {
        this.link(variable, reference, declared.has(reference.name));
      }
    }
    const earlier = used.map(({ name }) => name).filter((name) => !declared.has(name));
    return this.staleUses(earlier);
  }

  private declare(name: string): Variable {
    const { get, value } = Object.getOwnPropertyDescriptor(this.values, name) ?? {};
    const variable = { name, read: get ?? (() => value), held: [], sources: [], followed: [] };
    this.current.set(name, variable);
    return variable;
  }

  private link(variable: Variable, { name, isDeferred }: Reference, isSameCell: boolean): void {
    const target = this.current.get(name);
    if (!target) return;
    if (!isDeferred) variable.sources.push(target);
    else if (isSameCell) variable.held.push(target);
    else variable.followed.push(name);
  }

  private staleUses(names: readonly string[]): string[] {
    const named = (name: string): Variable[] => [this.current.get(name) ?? []].flat();
    const warnings = new Set<string>();
    const reached = new Set(names.flatMap(named));
    for (const variable of reached) {
      if (!canRun(variable)) continue;
      for (const old of variable.held) {
        const [current] = named(old.name);
        const isStale = current !== old && !isSame(old.read(), current.read());
        if (isStale) warnings.add(warningFor(variable.name, old, current));
      }
      const next = [...variable.held, ...variable.sources, ...variable.followed.flatMap(named)];
      for (const other of next) reached.add(other);
    }
    return [...warnings];
  }
}
