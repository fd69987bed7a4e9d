// Gives each part its block. The law, the multiplicity and the start are settled one by one, so that
// a file's `rate` replaces a default block's law and leaves its size.
import { InputError } from "../../base/errors.js";
import { assignParts, type PartValues, type PerPart } from "../../network/attributes/assign.js";
import { checkMultiplicity } from "../../network/attributes/values.js";
import { describePart, type Part } from "../../network/part.js";
import type { System } from "../../network/system.js";
import { checkInitial, checkLaw, ConnectionBlock, type InitialState } from "./block.js";
import { exponential } from "./laws/exponential.js";
import type { LifetimeLaw } from "./laws/law.js";

/** How the parts of a system age: by a law, or as a `block` of connections. */
export interface AgingParts extends PartValues<LifetimeLaw | ConnectionBlock> {
  /** The default number of parallel connections in an edge that was given no `block`. */
  readonly multiplicity?: PerPart<number>;
  /** The default start of an edge whose `block` states none. By default every connection works. */
  readonly initial?: PerPart<InitialState>;
}

export interface AssignedBlocks {
  /** In the order of `system.parts`; undefined for a node that cannot fail. Equal blocks are shared. */
  readonly blocks: readonly (ConnectionBlock | undefined)[];
  readonly warnings: readonly string[];
}

function valueFor<Value>(option: PerPart<Value> | undefined, part: Part): Value | undefined {
  return typeof option === "function" ? (option as (part: Part) => Value)(part) : option;
}

/** Makes each distinct block once, so that it is evaluated once at each age. */
export function blockMaker(): (
  size: number,
  law: LifetimeLaw,
  initial: InitialState,
) => ConnectionBlock {
  const made = new Map<LifetimeLaw, Map<string, ConnectionBlock>>();
  return (size, law, initial) => {
    const ofLaw = made.get(law) ?? new Map<string, ConnectionBlock>();
    const key = JSON.stringify([size, initial]);
    const result = ofLaw.get(key) ?? new ConnectionBlock(size, law, initial);
    made.set(law, ofLaw.set(key, result));
    return result;
  };
}

export function assignBlocks(system: System, options: AgingParts): AssignedBlocks {
  if (options.multiplicity !== undefined && typeof options.multiplicity !== "function") {
    checkMultiplicity(options.multiplicity, "The multiplicity");
  }
  const given = assignParts(system, options, "law");
  const warnings = new Set(given.warnings);
  const used = { edge: false, node: false, multiplicity: false, initial: false };
  const lawOfRate = new Map<number, LifetimeLaw>();
  const make = blockMaker();

  const lawOf = (part: Part, value: unknown, named: boolean): LifetimeLaw | undefined => {
    const what = `The law of ${describePart(part)}`;
    const law = value === undefined ? value : checkLaw(value, what);
    if (named || part.rate === undefined) {
      used[part.kind] ||= !named && !part.terminal;
      return law;
    }
    if (!lawOfRate.has(part.rate)) lawOfRate.set(part.rate, exponential(part.rate));
    return lawOfRate.get(part.rate);
  };
  const fallback = <Key extends "multiplicity" | "initial">(key: Key, part: Part): unknown => {
    if (part.kind === "node") return 1;
    used[key] = true;
    return valueFor<unknown>(options[key], part) ?? 1;
  };

  const blocks = system.parts.map((part, index) => {
    const value = given.values[index];
    const named = Object.hasOwn(options.parts ?? {}, part.name) && value !== undefined;
    const stated = value instanceof ConnectionBlock ? value : undefined;
    const law = lawOf(part, stated?.law ?? value, named);
    const owner = describePart(part);
    if (!law && part.kind === "node") return undefined;
    if (!law) {
      throw new InputError(
        `The ${owner} has no lifetime law. Give it a rate, or give a default with the option ` +
          '"edge" (--rate, --weibull or --gompertz-makeham on the command line).',
      );
    }
    const [first, second] = named ? [stated, part] : [part, stated];
    const size = first?.multiplicity ?? second?.multiplicity ?? fallback("multiplicity", part);
    const initial = first?.initial ?? second?.initial ?? fallback("initial", part);
    const checked = checkMultiplicity(size, `The multiplicity of ${owner}`);
    return make(checked, law, checkInitial(initial as InitialState, checked, owner));
  });

  for (const kind of ["edge", "node"] as const) {
    if (options[kind] === undefined || used[kind]) continue;
    if (given.warnings.some((warning) => warning.includes(`default ${kind}`))) continue;
    warnings.add(
      `The default ${kind} law has no effect: every ${kind} that could take it has its own.`,
    );
  }
  for (const key of ["multiplicity", "initial"] as const) {
    if (options[key] === undefined || used[key]) continue;
    warnings.add(`The option "${key}" has no effect: every edge or its block has its own.`);
  }
  return { blocks, warnings: [...warnings] };
}
