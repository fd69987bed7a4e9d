import { bindMethods } from "../base/bind-methods.js";
import { checkInteger, checkOptions, checkPositive, refusal } from "../base/checks.js";
import { InputError, quote } from "../base/errors.js";
import { Table } from "../base/table.js";
import { checkMemory } from "../exact/budget.js";
import { assignParts, type PartValues } from "../network/attributes/assign.js";
import { describePart } from "../network/part.js";
import { checkSystem, type System } from "../network/system.js";
import { binomials, binomialTerms } from "../numeric/binomial-terms.js";
import { balanced, toChance, type Chance, type ChanceInput } from "../numeric/chance.js";
import { toNumber } from "../symbolic/expression/rational.js";
import { countWorkingStates, diagramToCount, stridesOf } from "./working-states.js";

/**
 * The options of `survivalSignature`: the name of each part's type. By default the edges are of the
 * type "edge". A node or a risk without a type always works.
 */
export interface SurvivalSignatureOptions extends PartValues<string> {
  /** The exact engine's memory budget in MB. By default 1024. */
  readonly memory?: number;
  /** A factor on the work that the counting may take. By default 1, which is some ten seconds. */
  readonly effort?: number;
}

/** Parts that are alike in how they fail. */
export interface PartType {
  /** The name of the type. */
  readonly name: string;
  /** The names of its parts. */
  readonly parts: readonly string[];
}

/** The states of a system in which given numbers of parts work. */
export interface SignatureEntry {
  /** How many parts of each type work, in the order of the types. */
  readonly working: readonly number[];
  /** The number of such states. */
  readonly states: bigint;
  /** The number of them in which the system works. */
  readonly workingStates: bigint;
  /** Φ: the share of them in which it works. */
  readonly survival: number;
  /** 1 − Φ, with all its digits. */
  readonly failure: number;
}

const VALUE_COLUMNS = ["survival", "failure"];

/** The chance that a system works, given how many parts of each type do. Make one with `survivalSignature`. */
export class SurvivalSignature {
  /** What must keep working. */
  readonly system: System;
  /** The types, in order of first appearance among the parts. */
  readonly types: readonly PartType[];
  /** One for each combination of counts. The last type's count runs fastest. */
  readonly entries: readonly SignatureEntry[];
  /** It is counted, not sampled. */
  readonly method: "exact" | "simulate" = "exact";
  /** Options that had no effect. */
  readonly warnings: readonly string[];

  /** @internal */
  constructor(values: Pick<SurvivalSignature, "system" | "types" | "entries" | "warnings">) {
    this.system = values.system;
    this.types = Object.freeze(values.types.map((type) => Object.freeze(type)));
    this.entries = Object.freeze(values.entries.map((entry) => Object.freeze(entry)));
    this.warnings = Object.freeze([...values.warnings]);
    Object.freeze(this);
  }

  /** The entry for these numbers of working parts: `at({ edge: 4, node: 2 })`. */
  at(working: Readonly<Record<string, number>>): SignatureEntry {
    const strides = stridesOf(this.types.map(({ parts }) => parts.length));
    const offsets = this.perType(working, "at", (value, { name, parts }, type) => {
      const what = `The number of working parts of type ${quote(name)}`;
      if (checkInteger(value, what, 0) <= parts.length) return value * strides[type];
      throw refusal(value, what, `at most the ${parts.length} that there are`);
    });
    return this.entries[offsets.reduce((sum, offset) => sum + offset, 0)];
  }

  /** The system's chances if parts fail independently, by type: `chance({ edge: 0.9, node: 0.99 })`. */
  chance(chances: Readonly<Record<string, ChanceInput>>): Chance {
    const terms = this.perType(chances, "chance", (value, { name, parts }) =>
      binomialTerms(parts.length, toChance(value, `The reliability of type ${quote(name)}`)),
    );
    const total = { works: 0, fails: 0 };
    for (const { working, survival, failure } of this.entries) {
      const weight = working.reduce((product, count, type) => product * terms[type][count], 1);
      total.works += weight * survival;
      total.fails += weight * failure;
    }
    return balanced(total);
  }

  /** A table with a column of working parts for each type, then `survival` and `failure`. */
  table(): Table {
    const names = this.types.map(({ name }) => name);
    const rows = this.entries.map(({ working, survival, failure }) => ({
      ...Object.fromEntries(names.map((name, type) => [name, working[type]])),
      survival,
      failure,
    }));
    return new Table(rows, [...names, ...VALUE_COLUMNS]);
  }

  private perType<Value, Result>(
    values: Readonly<Record<string, Value>>,
    caller: string,
    read: (value: Value, type: PartType, index: number) => Result,
  ): Result[] {
    const names = this.types.map(({ name }) => name);
    checkOptions(values, `The signature's ${caller}`, names);
    return this.types.map((type, index) => read(values[type.name], type, index));
  }
}

bindMethods(SurvivalSignature);

function entriesOf(counts: readonly bigint[], sizes: readonly number[]): SignatureEntry[] {
  const strides = stridesOf(sizes);
  const ways = sizes.map((size) => binomials(size));
  return counts.map((workingStates, entry) => {
    const working = sizes.map((size, type) => Math.floor(entry / strides[type]) % (size + 1));
    const states = working.reduce((product, count, type) => product * ways[type][count], 1n);
    const share = (numerator: bigint): number => toNumber({ numerator, denominator: states });
    const [survival, failure] = [workingStates, states - workingStates].map(share);
    return { working: Object.freeze(working), states, workingStates, survival, failure };
  });
}

function warnOfUntypedRisks({ parts }: System, typeOf: readonly number[]): string[] {
  const untyped = parts.filter(({ kind }, at) => kind === "risk" && typeOf[at] < 0);
  if (untyped.length === 0) return [];
  const others = untyped.length > 1 ? ` and ${untyped.length - 1} more have` : " has";
  return [
    `The ${describePart(untyped[0])}${others} no type, and the signature takes a risk without ` +
      'one never to fail. Give one with the option "risk".',
  ];
}

/**
 * The survival signature of Coolen and Coolen-Maturi, by exact counting. An edge is one part,
 * whatever its multiplicity: `survivalSignature(route, { edge: "fibre", node: "repeater" })`.
 */
export function survivalSignature(
  system: System,
  options: SurvivalSignatureOptions = {},
): SurvivalSignature {
  checkSystem(system, "survivalSignature");
  checkOptions(options, "survivalSignature", ["edge", "node", "risk", "parts", "memory", "effort"]);
  const memory = checkMemory(options.memory);
  const effort = checkPositive(options.effort ?? 1, "The effort");
  const { values, warnings } = assignParts(system, options, "type");
  const types = new Map<string, { index: number; parts: string[] }>();
  const typeOf = system.parts.map((part, index) => {
    const name = values[index] ?? (part.kind === "edge" ? "edge" : undefined);
    if (name === undefined) return -1;
    const what = `The type of ${describePart(part)}`;
    if (typeof name !== "string" || name === "") throw refusal(name, what, "a name, as text");
    if (VALUE_COLUMNS.includes(name)) {
      throw new InputError(`${what} is ${quote(name)}, which names a column of the signature.`);
    }
    const type = types.get(name) ?? { index: types.size, parts: [] };
    types.set(name, type);
    type.parts.push(part.name);
    return type.index;
  });
  const sizes = [...types.values()].map(({ parts }) => parts.length);
  const diagram = diagramToCount(system, typeOf, sizes, { memory, effort });
  return new SurvivalSignature({
    system,
    types: [...types].map(([name, { parts }]) => ({ name, parts: Object.freeze(parts) })),
    entries: entriesOf(countWorkingStates(diagram, typeOf, sizes, { memory, effort }), sizes),
    warnings: [...warnings, ...warnOfUntypedRisks(system, typeOf)],
  });
}
