// A chain of equal blocks, whose counts may be symbols.
import { checkInteger, checkOptions, refusal } from "../../../base/checks.js";
import { InputError } from "../../../base/errors.js";
import { MOST_CONNECTIONS } from "../../../network/attributes/declarations.js";
import { formula, type Formula } from "../../../symbolic/formula.js";
import { checkInitial, checkLaw, isDistribution, type InitialState } from "../block.js";
import { exponential } from "../laws/exponential.js";
import { checkParameter, type LawParameter, type LifetimeLaw } from "../laws/law.js";
import { startFormulas } from "./survival.js";

/** The options of `chainFormulas`. Each count is a whole number, or the name of a symbol. */
export interface ChainFormulasOptions {
  /** The number of blocks in a row, M. By default 1. */
  readonly length?: LawParameter;
  /** The number of connections in each block, N. By default 1. */
  readonly multiplicity?: LawParameter;
  /** The number of connections that must work in each block, f. By default 1. */
  readonly flux?: LawParameter;
  /** What works at age 0, as for `block`. By default every connection. */
  readonly initial?: InitialState;
  /** The lifetime law of a connection. By default `exponential("k")`. */
  readonly law?: LifetimeLaw;
}

export type ChainModel = Required<ChainFormulasOptions>;

export function checkChain(options: ChainFormulasOptions): ChainModel {
  checkOptions(options, "chainFormulas", ["length", "multiplicity", "flux", "initial", "law"]);
  const [length, multiplicity, flux] = (["length", "multiplicity", "flux"] as const).map((key) =>
    checkParameter(options[key] ?? 1, `The ${key} of a chain`, (value, what) =>
      checkInteger(value, what, 1, MOST_CONNECTIONS),
    ),
  );
  if (typeof flux === "number" && typeof multiplicity === "number" && flux > multiplicity) {
    throw refusal(
      flux,
      "The flux of a chain",
      `at most its multiplicity, which is ${multiplicity}`,
    );
  }
  const { initial = 1, law = exponential("k") } = options;
  if (isDistribution(initial) && typeof multiplicity === "string") {
    throw new InputError('A list for "initial" needs a number for "multiplicity", not a symbol.');
  }
  return {
    length,
    multiplicity,
    flux,
    initial: checkInitial(initial, Number(multiplicity), "a chain's block"),
    law: checkLaw(law, "The law of a chain"),
  };
}

/** A formula of ours with the user's values for its symbols, all at once, so that no two names clash. */
export function fill(text: string, values: Readonly<Record<string, Formula>>): Formula {
  const general = formula(text);
  return general.substitute(
    Object.fromEntries(general.symbols.map((name) => [name, values[name]])),
  );
}

/** The chance that one connection works at age 0. It is 1 if the start is a distribution. */
export function startChance({ initial }: ChainModel): Formula {
  return startFormulas({ multiplicity: 1, initial })[0][2];
}
