// From the options of `availability` and a file's attributes to the times and chances of every part.
import { checkNonNegative, checkOptions } from "../../base/checks.js";
import { InputError } from "../../base/errors.js";
import {
  assignToEdges,
  assignValues,
  isEdge,
  kindFallbacks,
  missingValue,
  namedValues,
  valueFor,
  warnOfIdleRisks,
  type Assignment,
  type PartValues,
  type PerPart,
} from "../../network/attributes/assign.js";
import type { PartChances } from "../../network/attributes/chances.js";
import { ATTRIBUTES } from "../../network/attributes/declarations.js";
import type { Duration } from "../../network/attributes/durations.js";
import { describePart, type Part } from "../../network/part.js";
import type { System } from "../../network/system.js";
import { anyOf } from "../../numeric/chance.js";
import { checkTime, steadyChance, type PartTimes } from "./connection.js";
import { mtbfFromCuts, ownLength } from "./cut-rate.js";

/** How one connection, a node or a risk fails and is repaired. What is left out takes its default. */
export interface AvailabilityParameters {
  /** The mean time for which it works before it fails. With `Infinity` it never fails. */
  readonly mtbf?: Duration;
  /** The mean time to repair it. */
  readonly mttr?: Duration;
  /** For an edge, in place of `mtbf`: cuts per 1,000 km and year. */
  readonly cutRate?: number;
}

/** How the parts fail. Nodes and risks do only if `node`, `risk`, `parts` or their attributes say so. */
export interface AvailabilityValues extends PartValues<AvailabilityParameters> {
  /** The default MTBF of a connection: hours, or a time such as "3 years". */
  readonly mtbf?: PerPart<Duration>;
  /** The default MTTR, of connections and of the nodes and risks that fail. */
  readonly mttr?: PerPart<Duration>;
  /** In place of `mtbf`: cuts per 1,000 km and year. */
  readonly cutRate?: PerPart<number>;
  /** Kilometres, for a cut rate on an edge that has neither a length nor ends with coordinates. */
  readonly length?: number;
  /** The default number of parallel connections in an edge, which works while any of them does. */
  readonly multiplicity?: PerPart<number>;
}

/** The chances are those of the steady state. */
export interface AvailabilityParts extends PartChances {
  /** The times of one connection of each edge, and of each node and risk. */
  readonly times: readonly PartTimes[];
  /** Whether some edge took the option "length". */
  readonly usesLength: boolean;
}

const FIELDS = ["mtbf", "mttr", "cutRate"];

export const AVAILABILITY_VALUES: readonly string[] = [
  ...FIELDS,
  ...["length", "edge", "node", "risk", "parts", "multiplicity"],
];

/** The two ways to say how often a part fails. They share one order of precedence. */
type Failing = { readonly mtbf: number } | { readonly cutRate: number };

/** Takes one quantity from the parameters that were given for `owner`, and checks it. */
type Reader<Value> = (given: AvailabilityParameters, owner: string) => Value | undefined;

const readFailing: Reader<Failing> = ({ mtbf, cutRate }, owner) => {
  if (mtbf !== undefined && cutRate !== undefined) {
    throw new InputError(`There is both an mtbf and a cut rate for ${owner}. Give one of them.`);
  }
  if (cutRate !== undefined) {
    return { cutRate: checkNonNegative(cutRate, `The cut rate of ${owner}`) };
  }
  if (mtbf === undefined) return undefined;
  return { mtbf: mtbf === Infinity ? mtbf : checkTime(mtbf, `The mtbf of ${owner}`) };
};

const readRepair: Reader<number> = ({ mttr }, owner) =>
  mttr === undefined ? undefined : checkTime(mttr, `The mttr of ${owner}`);

/** One quantity as the options "parts", "edge", "node" and "risk" give it. */
function readOptions<Value>(
  system: System,
  options: AvailabilityValues,
  read: Reader<Value>,
): { named: (Value | undefined)[]; kinds: Omit<PartValues<Value>, "parts"> } {
  const checked = (given: AvailabilityParameters | undefined, owner: string): Value | undefined => {
    if (given === undefined) return undefined;
    checkOptions(given, `availability, for ${owner},`, FIELDS);
    return read(given, owner);
  };
  const [edge, node, risk] = (["edge", "node", "risk"] as const).map((kind) => {
    const given = options[kind];
    if (typeof given !== "function") return checked(given, `the ${kind}s`);
    return (part: Part) => checked(given(part), describePart(part));
  });
  const named = namedValues(system, options.parts).map((given, index) =>
    checked(given, describePart(system.parts[index])),
  );
  return { named, kinds: { edge, node, risk } };
}

/** One quantity as the options "mtbf", "mttr" and "cutRate" give it. */
function readGeneral<Value>(
  { mtbf, mttr, cutRate }: AvailabilityValues,
  read: Reader<Value>,
): PerPart<Value> | undefined {
  const given = { mtbf, mttr, cutRate };
  if (!Object.values(given).some((value) => typeof value === "function")) {
    return read(given as AvailabilityParameters, "the edges");
  }
  return (part) =>
    read(
      { mtbf: valueFor(mtbf, part), mttr: valueFor(mttr, part), cutRate: valueFor(cutRate, part) },
      describePart(part),
    );
}

function assignFailing(system: System, options: AvailabilityValues): Assignment<Failing> {
  const { named, kinds } = readOptions(system, options, readFailing);
  const { mtbf, cutRate } = options;
  const name = cutRate === undefined ? "mtbf" : "cut rate";
  return assignValues<Failing>(system, {
    named,
    attribute: ATTRIBUTES.mtbf,
    fromOwn: (own: Duration) => ({ mtbf: checkTime(own, "The mtbf of a part") }),
    fallbacks: [
      {
        option: (part) => readFailing({ cutRate: part.cutRate }, describePart(part)),
        covers: isEdge,
      },
      ...kindFallbacks(kinds, "mtbf"),
      {
        option: (mtbf ?? cutRate) === undefined ? undefined : readGeneral(options, readFailing),
        covers: isEdge,
        ifUnused: `The default ${name} has no effect: every edge has its own mtbf or cut rate`,
      },
    ],
  });
}

function assignRepair(
  system: System,
  options: AvailabilityValues,
  needs: (part: Part, index: number) => boolean,
): Assignment<number> {
  const { named, kinds } = readOptions(system, options, readRepair);
  return assignValues<number>(system, {
    named,
    attribute: ATTRIBUTES.mttr,
    fromOwn: (own: Duration) => checkTime(own, "The mttr of a part"),
    fallbacks: [
      ...kindFallbacks(kinds, "mttr"),
      {
        option: readGeneral({ mttr: options.mttr }, readRepair),
        covers: needs,
        ifUnused: "The default mttr has no effect: every part that needs one has its own",
      },
    ],
  });
}

/** Warns of the first part to which `applies`. */
function warnOfFirst(
  system: System,
  applies: (index: number) => boolean,
  warning: (part: string) => string,
): string[] {
  const part = system.parts.find((_, index) => applies(index));
  return part ? [warning(describePart(part))] : [];
}

/** Checks the options. It costs little, whatever the size of the system. */
export function availabilityParts(system: System, options: AvailabilityValues): AvailabilityParts {
  if (options.length !== undefined) checkNonNegative(options.length, "The length");
  const failing = assignFailing(system, options);
  const mtbfs = failing.values.map((value, index) => {
    const part = system.parts[index];
    if (value === undefined && isEdge(part)) throw missingValue(part, ATTRIBUTES.mtbf, "mtbf");
    if (value === undefined) return Infinity;
    if ("mtbf" in value) return value.mtbf;
    return mtbfFromCuts(system, index, value.cutRate, options.length);
  });
  const repair = assignRepair(system, options, (_, index) => failing.values[index] !== undefined);
  const times = mtbfs.map((mtbf, index) => {
    const mttr = mtbf === Infinity ? 0 : repair.values[index];
    if (mttr === undefined) throw missingValue(system.parts[index], ATTRIBUTES.mttr, "mttr");
    return { mtbf, mttr };
  });
  const counts = assignToEdges(system, ATTRIBUTES.multiplicity, options.multiplicity);
  const connections = times.map(steadyChance);
  const isCut = (index: number): boolean => "cutRate" in (failing.values[index] ?? {});

  const warnings = [
    ...failing.warnings,
    ...warnOfIdleRisks(system, failing.values, ATTRIBUTES.mtbf),
    ...repair.warnings,
    ...counts.warnings,
    ...warnOfFirst(
      system,
      (index) => failing.values[index] === undefined && repair.values[index] !== undefined,
      (part) => `The mttr of ${part} has no effect: it has no mtbf.`,
    ),
    ...warnOfFirst(
      system,
      (index) =>
        system.parts[index].mtbf !== undefined && system.parts[index].cutRate !== undefined,
      (part) => `The cut rate of ${part} has no effect: it also has an mtbf.`,
    ),
    ...warnOfFirst(
      system,
      (index) => isCut(index) && counts.values[index] > 1,
      (part) =>
        `The connections of ${part} are cut independently, as if each had a trench of its own. ` +
        "If they share one, make it a shared risk.",
    ),
  ];
  return {
    times,
    connections,
    multiplicities: counts.values,
    chances: connections.map((one, index) => anyOf(one, counts.values[index])),
    usesLength: times.some(
      (_, index) =>
        isCut(index) && mtbfs[index] < Infinity && ownLength(system, index) === undefined,
    ),
    warnings,
  };
}
