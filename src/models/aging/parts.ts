// Gives each part its block. The law, the multiplicity and the start are settled one by one, so that
// a file's `rate` replaces a default block's law and leaves its size.
import { InputError } from "../../base/errors.js";
import {
  assignParts,
  assignValues,
  isEdge,
  kindFallbacks,
  namedValues,
  PartList,
  warnOfIdleRisks,
  type Assignment,
  type PartValues,
  type PerPart,
} from "../../network/attributes/assign.js";
import { ATTRIBUTES, checkMultiplicity } from "../../network/attributes/declarations.js";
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
  /** The block of each of `system.parts`, or undefined for a node or a risk that cannot fail. Equal blocks are shared. */
  readonly blocks: readonly (ConnectionBlock | undefined)[];
  readonly warnings: readonly string[];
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

/** What the options "parts", "edge", "node" and "risk" say of one part. */
interface Stated {
  readonly law: LifetimeLaw;
  readonly multiplicity?: number;
  readonly initial?: InitialState;
}

function statedFor(part: Part, value: unknown): Stated | undefined {
  if (value === undefined || value instanceof ConnectionBlock) return value;
  return { law: checkLaw(value, `The law of ${describePart(part)}`) };
}

export function assignBlocks(system: System, options: AgingParts): AssignedBlocks {
  if (options.multiplicity !== undefined && typeof options.multiplicity !== "function") {
    checkMultiplicity(options.multiplicity, "The multiplicity");
  }
  // A function in the options is called once for each part, since it may draw a law at random.
  const given = assignParts(system, options, "law").values;
  const stated = system.parts.map((part, at) => statedFor(part, given[at]));
  const isNamed = namedValues(system, options.parts).map((value) => value !== undefined);
  const named = <Key extends keyof Stated>(key: Key): (Stated[Key] | undefined)[] =>
    isNamed.map((is, at) => (is ? stated[at]?.[key] : undefined));

  const statedLaws = new PartList(stated.map((one) => one?.law));
  const lawOfRate = new Map<number, LifetimeLaw>();
  const laws = assignValues(system, {
    named: named("law"),
    attribute: ATTRIBUTES.rate,
    fromOwn(rate: number) {
      if (!lawOfRate.has(rate)) lawOfRate.set(rate, exponential(rate));
      return lawOfRate.get(rate) as LifetimeLaw;
    },
    fallbacks: kindFallbacks(
      {
        edge: options.edge && statedLaws,
        node: options.node && statedLaws,
        risk: options.risk && statedLaws,
      },
      "law",
    ),
  });
  const assign = (key: "multiplicity" | "initial"): Assignment<InitialState> =>
    assignValues<InitialState>(system, {
      named: named(key),
      attribute: ATTRIBUTES[key],
      fallbacks: [
        { option: new PartList(stated.map((one) => one?.[key])), covers: () => true },
        {
          option: options[key],
          covers: isEdge,
          ifUnused: `The option "${key}" has no effect: every edge or its block has its own`,
        },
      ],
    });
  const sizes = assign("multiplicity");
  const starts = assign("initial");

  const make = blockMaker();
  const blocks = system.parts.map((part, at) => {
    const law = laws.values[at];
    const owner = describePart(part);
    if (!law && !isEdge(part)) return undefined;
    if (!law) {
      throw new InputError(
        `The ${owner} has no lifetime law. Give it a rate, or give a default with the option ` +
          '"edge" (--rate, --weibull or --gompertz-makeham on the command line).',
      );
    }
    const size = checkMultiplicity(sizes.values[at] ?? 1, `The multiplicity of ${owner}`);
    return make(size, law, checkInitial(starts.values[at] ?? 1, size, owner));
  });
  const idle = warnOfIdleRisks(system, blocks, { ...ATTRIBUTES.rate, name: "lifetime law" });
  return { blocks, warnings: [...laws.warnings, ...idle, ...sizes.warnings, ...starts.warnings] };
}
