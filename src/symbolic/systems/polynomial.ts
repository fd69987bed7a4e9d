import { checkOptions, checkProbability, refusal } from "../../base/checks.js";
import { InputError } from "../../base/errors.js";
import {
  assignParts,
  assignToEdges,
  isRisk,
  warnOfIdleRisks,
  type PartValues,
  type PerPart,
} from "../../network/attributes/assign.js";
import { CHANCE_OPTIONS } from "../../network/attributes/chances.js";
import { ATTRIBUTES } from "../../network/attributes/declarations.js";
import { describePart, type Part } from "../../network/part.js";
import { checkSystem, type System } from "../../network/system.js";
import { toChance, type ChanceInput } from "../../numeric/chance.js";
import { difference, symbol } from "../expression/build.js";
import { symbolsOf, type Expression } from "../expression/expression.js";
import { fromNumber, ONE, toNumber } from "../expression/rational.js";
import { Formula, toExpression, type FormulaInput } from "../formula.js";
import { fromLibrary } from "../libraries/import.js";
import { unite } from "../names.js";
import { enginePolynomial } from "./engine-polynomial.js";

/**
 * Each value is the chance that one connection, node or risk works: a symbol such as "e", a formula
 * such as "1 - q", or a number. `edge` is "e" by default.
 */
export interface PolynomialOptions extends PartValues<FormulaInput | ChanceInput> {
  /** The default number of parallel connections in an edge, which works while any of them does. */
  readonly multiplicity?: PerPart<number>;
  /** Makes each part's name its symbol, for edges, relay nodes and risks, unless `edge`, `node` or `risk` is given. */
  readonly perComponent?: boolean;
  /** Whether a part's own reliability wins over `edge` and `node`. It does, unless `perComponent`. */
  readonly ownReliabilities?: boolean;
  /** The exact engine's memory budget in MB. The default is 1024. */
  readonly memory?: number;
}

/** The chance that a system works, as an expanded `Formula`. Make one with `polynomial`. */
export class ReliabilityPolynomial extends Formula {
  /** Always "exact". */
  readonly method = "exact";
  /** The name of the system. */
  readonly system: string;
  /** One for each option that had no effect. */
  readonly warnings: readonly string[];

  /** @internal */
  constructor(
    tree: Expression,
    system: string,
    warnings: readonly string[],
    names: ReadonlySet<string>,
  ) {
    super(tree, names);
    this.system = system;
    this.warnings = warnings;
  }
}

function partValue(
  input: FormulaInput | ChanceInput,
  part: Part | undefined,
  what: string,
): Expression {
  // A name such as "pump-1" must not be read as a difference.
  if (input === part?.name) return symbol(part.name);
  if (
    typeof input === "object" &&
    input !== null &&
    !(input instanceof Formula) &&
    !fromLibrary(input)
  ) {
    const { works, fails } = toChance(input as ChanceInput, what);
    return works < fails ? fromNumber(works) : difference(ONE, fromNumber(fails));
  }
  const value = toExpression(input as FormulaInput, what);
  if (value.kind === "number") checkProbability(toNumber(value), what);
  return value;
}

function checkFlag(value: unknown, name: string): boolean {
  if (typeof value === "boolean") return value;
  throw refusal(value, `The option "${name}"`, "true or false");
}

/**
 * The chance that a system works, as a polynomial with exact coefficients:
 * `polynomial(bridge(), { edge: "e", node: "n" })`. It may have up to 5,000 terms.
 */
export function polynomial(system: System, options: PolynomialOptions = {}): ReliabilityPolynomial {
  checkSystem(system, "polynomial");
  const known = [...CHANCE_OPTIONS, "perComponent", "ownReliabilities", "memory"];
  checkOptions(options, "polynomial", known);
  const perComponent = checkFlag(options.perComponent ?? false, "perComponent");
  const useOwn = checkFlag(options.ownReliabilities ?? !perComponent, "ownReliabilities");
  const shared = (kind: Part["kind"]): PolynomialOptions["edge"] => {
    const given = options[kind];
    if (given === undefined || typeof given === "function") return given;
    return new Formula(partValue(given, undefined, `The ${kind} reliability`));
  };
  const given = assignParts<FormulaInput | ChanceInput>(
    system,
    { edge: shared("edge"), node: shared("node"), risk: shared("risk"), parts: options.parts },
    useOwn ? ATTRIBUTES.reliability : "reliability",
  );
  const counts = assignToEdges(system, ATTRIBUTES.multiplicity, options.multiplicity);
  const parts = system.parts.map((part, at) => {
    const named = perComponent && !part.terminal && options[part.kind] === undefined;
    const edgeSymbol = options.edge === undefined ? "e" : undefined;
    const usual = part.kind === "edge" ? edgeSymbol : 1;
    const input = given.values[at] ?? (named ? part.name : usual);
    if (input === undefined) {
      throw new InputError(
        `The function "edge" gives no reliability for the ${describePart(part)}.`,
      );
    }
    const value = partValue(input, part, `The reliability of ${describePart(part)}`);
    return { value, multiplicity: counts.values[at] };
  });
  const warnings = [...given.warnings, ...counts.warnings];
  if (!perComponent || options.risk !== undefined) {
    warnings.push(...warnOfIdleRisks(system, given.values, { name: "reliability" }));
  }
  if (useOwn && system.parts.some((part) => part.reliability !== undefined)) {
    if (options.ownReliabilities === undefined) {
      warnings.push(
        "Parts with a reliability of their own keep that number. For symbols throughout, set " +
          '"ownReliabilities" to false.',
      );
    }
  }
  const namesRisks = options.risk === undefined && system.parts.some(isRisk);
  if (perComponent && options.edge !== undefined && options.node !== undefined && !namesRisks) {
    warnings.push('"perComponent" gives no part its own symbol: "edge" and "node" are both given.');
  }
  const tree = enginePolynomial(system, parts, options.memory);
  const names = unite([...new Set(parts.map(({ value }) => value))].map(symbolsOf));
  return new ReliabilityPolynomial(tree, system.name, Object.freeze(warnings), names);
}
