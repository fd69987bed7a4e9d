import { checkOptions, checkProbability, refusal } from "../../base/checks.js";
import { InputError, LimitError } from "../../base/errors.js";
import { checkMultiplicity } from "../../network/attributes/declarations.js";
import { refuseSymbol } from "../../network/built-ins.js";
import { toChance, type ChanceInput } from "../../numeric/chance.js";
import { formatChance } from "../../numeric/format.js";
import { checkParameter, LifetimeLaw } from "./laws/law.js";

/**
 * What works at age 0. A probability (or a symbol for one) is that of each connection on its own.
 * A list gives the chances that 0, 1, …, N connections of the block work.
 */
export type InitialState = ChanceInput | string | readonly number[];

/** The options of `block`. */
export interface BlockOptions {
  /** What works at age 0. By default every connection. */
  readonly initial?: InitialState;
}

const LONGEST_DISTRIBUTION = 1000;

export function isDistribution(initial: InitialState): initial is readonly number[] {
  return Array.isArray(initial);
}

export function checkLaw(law: unknown, what: string): LifetimeLaw {
  if (law instanceof LifetimeLaw) return law;
  throw refusal(law, what, "a lifetime law, such as exponential(0.5) or weibull(2, 10)");
}

function checkDistribution(chances: readonly number[], size: number, owner: string): number[] {
  if (chances.length !== size + 1) {
    throw new InputError(
      `The initial distribution of ${owner} has ${chances.length} entries, but a multiplicity ` +
        `of ${size} needs ${size + 1}: the chances of 0 to ${size} working connections.`,
    );
  }
  if (size > LONGEST_DISTRIBUTION) {
    throw new LimitError(
      `The initial distribution of ${owner} is over ${size} connections, past the limit of ` +
        `${LONGEST_DISTRIBUTION}. A single probability has no such limit.`,
    );
  }
  const checked = Array.from(chances, (chance, count) =>
    checkProbability(chance, `Entry ${count} of the initial distribution of ${owner}`),
  );
  const sum = checked.reduce((total, chance) => total + chance);
  if (Math.abs(sum - 1) <= 1e-9) return checked;
  throw refusal(sum, `The sum of the initial distribution of ${owner}`, "1");
}

export function checkInitial(initial: InitialState, size: number, owner: string): InitialState {
  if (isDistribution(initial)) return Object.freeze(checkDistribution(initial, size, owner));
  const what = `The initial probability of ${owner}`;
  if (typeof initial === "string") return checkParameter(initial, what, checkProbability);
  const chance = toChance(initial, what);
  return typeof initial === "number" ? initial : Object.freeze(chance);
}

/** Parallel connections that age independently by one law. Make one with `block`. */
export class ConnectionBlock {
  /** The number of connections. */
  readonly multiplicity: number;
  /** The lifetime law of each. */
  readonly law: LifetimeLaw;
  /** What works at age 0; undefined where the model's default applies. */
  readonly initial: InitialState | undefined;

  /** @internal */
  constructor(multiplicity: number, law: LifetimeLaw, initial?: InitialState) {
    this.multiplicity = checkMultiplicity(multiplicity, "The multiplicity of a block");
    this.law = checkLaw(law, "The law of a block");
    this.initial = initial === undefined ? initial : checkInitial(initial, multiplicity, "a block");
    Object.freeze(this);
  }

  /** A short description. */
  get name(): string {
    const { multiplicity, law, initial = 1 } = this;
    const size = `${multiplicity} × ${law.name}`;
    if (initial === 1) return size;
    if (isDistribution(initial)) return `${size}, starting from a given distribution`;
    const chance = typeof initial === "string" ? initial : formatChance(toChance(initial, size));
    return `${size}, each starting with probability ${chance}`;
  }
}

/** An edge of `multiplicity` parallel connections, each of which ages by `law`. */
export function block(
  multiplicity: number,
  law: LifetimeLaw,
  options: BlockOptions = {},
): ConnectionBlock {
  refuseSymbol(multiplicity, "The multiplicity of a block", "multiplicity");
  checkOptions(options, "block", ["initial"]);
  return new ConnectionBlock(multiplicity, law, options.initial);
}

/** What the laws of some blocks have to say so far. */
export function lawWarnings(blocks: readonly (ConnectionBlock | undefined)[]): string[] {
  return [...new Set(blocks.map((one) => one?.law))].flatMap((law) => law?.warnings ?? []);
}
