// How many connections of each part work: by fixed reliabilities, at an age, under repair in steps,
// or in the steady state of the availability model.
import { checkOptions } from "../../base/checks.js";
import { InputError, quote } from "../../base/errors.js";
import {
  CHANCE_OPTIONS,
  hasOwnMtbf,
  partChances,
  type PartChances,
} from "../../network/attributes/chances.js";
import type { Route } from "../../network/network.js";
import type { System } from "../../network/system.js";
import { binomialTerms } from "../../numeric/binomial-terms.js";
import { CERTAIN } from "../../numeric/chance.js";
import { logDistribution } from "../aging/connections.js";
import { assignBlocks as assignAging, type AssignedBlocks } from "../aging/parts.js";
import { Aging } from "../aging/result.js";
import { AVAILABILITY_VALUES, availabilityParts } from "../availability/parts.js";
import { Availability } from "../availability/result.js";
import { oncePerBlock } from "../repair/exact/block.js";
import { blockStep } from "../repair/exact/previous-step.js";
import { assignBlocks, REPAIR_OPTIONS } from "../repair/parts.js";
import type { RepairProcess } from "../repair/process.js";
import { Repair } from "../repair/result.js";
import type { FibreOptions, HardwareOptions } from "./options.js";
import { ALWAYS_WORKING, lawOf, type PartLaw } from "./states.js";

export interface Laws {
  /** The law of each of `route.parts`. */
  readonly laws: readonly PartLaw[];
  /** The connections that each has when all work. */
  readonly multiplicities: readonly number[];
  /** Whether a cut rate took the option "length". */
  readonly usesLength?: boolean;
  readonly warnings: readonly string[];
}

function binomialLaws({ connections, multiplicities, warnings }: PartChances): Laws {
  const known = new Map<string, PartLaw>();
  const laws = connections.map((chance, part) => {
    const key = `${multiplicities[part]} ${chance.works} ${chance.fails}`;
    const law = known.get(key) ?? lawOf(binomialTerms(multiplicities[part], chance));
    known.set(key, law);
    return law;
  });
  return { laws, multiplicities, warnings };
}

/** A model's own options, with the multiplicity from beside them if they have none. */
function withMultiplicity<Options extends Pick<HardwareOptions, "multiplicity">>(
  model: Options,
  { multiplicity }: HardwareOptions,
): Options {
  if (multiplicity === undefined) return model;
  if (model.multiplicity === undefined) return { ...model, multiplicity };
  throw new InputError("The multiplicity is given twice: for the model, and beside it. Give one.");
}

/** Refuses a finished model of another system, and warns of a multiplicity beside it. */
function checkModel(
  option: string,
  system: System,
  route: Route,
  { multiplicity }: HardwareOptions,
): string[] {
  const sameParts =
    system.parts.length === route.parts.length &&
    system.parts.every(
      ({ name, terminal }, at) =>
        name === route.parts[at].name && terminal === route.parts[at].terminal,
    );
  if (!sameParts) {
    throw new InputError(
      `The option "${option}" describes ${quote(system.name)}, whose parts are not those of ${quote(route.name)}.`,
    );
  }
  return multiplicity ? [`The multiplicity has no effect: the ${option} model has its own.`] : [];
}

function repairBlocks(
  route: Route,
  options: HardwareOptions,
  caller: string,
): Pick<RepairProcess, "blocks" | "warnings"> {
  const { repair = {} } = options;
  if (!(repair instanceof Repair)) {
    checkOptions(repair, `"repair" in ${caller}`, REPAIR_OPTIONS);
    return assignBlocks(route, withMultiplicity(repair, options));
  }
  const { system, blocks, warnings } = repair.process;
  return { blocks, warnings: [...warnings, ...checkModel("repair", system, route, options)] };
}

function repairLaws(route: Route, options: HardwareOptions, caller: string): Laws {
  const { previous } = options;
  const { blocks, warnings } = repairBlocks(route, options, caller);
  const laws = blocks.map(
    oncePerBlock((block) => {
      const { worked, broken } = blockStep(block);
      return previous ? lawOf(worked, broken) : lawOf(worked.map((one, at) => one + broken[at]));
    }),
  );
  return { laws, multiplicities: blocks.map((block) => block.multiplicity), warnings };
}

function agingBlocks(route: Route, options: HardwareOptions, caller: string): AssignedBlocks {
  const { aging = {} } = options;
  if (!(aging instanceof Aging)) {
    checkOptions(aging, `"aging" in ${caller}`, [...CHANCE_OPTIONS, "initial"]);
    return assignAging(route, withMultiplicity(aging, options));
  }
  const { system, blocks, flux, warnings } = aging;
  const idle = checkModel("aging", system, route, options);
  if (flux > 1) idle.unshift("The flux has no effect on a key rate: one path is enough.");
  return { blocks, warnings: [...warnings, ...idle] };
}

function agingLaws(route: Route, options: HardwareOptions, caller: string): Laws {
  const { age } = options;
  if (age === undefined) {
    throw new InputError('An aging model needs the option "age" (--age on the command line).');
  }
  const { blocks, warnings } = agingBlocks(route, options, caller);
  const known = new Map(
    [...new Set(blocks)].map((block) => [
      block,
      block ? lawOf(logDistribution(block, age).map(Math.exp)) : ALWAYS_WORKING,
    ]),
  );
  return {
    laws: blocks.map((block) => known.get(block) as PartLaw),
    multiplicities: blocks.map((block) => block?.multiplicity ?? 1),
    warnings,
  };
}

function availabilityLaws(
  route: Route,
  options: HardwareOptions & FibreOptions,
  caller: string,
): Laws {
  const { availability = {} } = options;
  if (availability instanceof Availability) {
    const { system, parts } = availability.model;
    const idle = checkModel("availability", system, route, options);
    return binomialLaws({ ...parts, warnings: [...parts.warnings, ...idle] });
  }
  checkOptions(availability, `"availability" in ${caller}`, AVAILABILITY_VALUES);
  const length = availability.length ?? options.length;
  const parts = availabilityParts(route, { ...withMultiplicity(availability, options), length });
  const usesLength = parts.usesLength && availability.length === undefined;
  return { ...binomialLaws(parts), usesLength };
}

/** Where nothing says which parts work, all do. That would surprise whoever gave them an MTBF. */
function warnOfUnreadMtbf({ parts }: Route): string[] {
  const hasChances = parts.some(({ reliability }) => reliability !== undefined);
  if (hasChances || !parts.some(hasOwnMtbf)) return [];
  return [
    "Every part is taken to work, although some have an MTBF or a cut rate. To let them fail, " +
      'give the option "availability", which may be {} (--availability on the command line).',
  ];
}

export function assignLaws(route: Route, options: HardwareOptions, caller: string): Laws {
  const given = (...names: (keyof HardwareOptions)[]): string | undefined =>
    names.find((name) => options[name] !== undefined);
  const aged = given("aging", "age");
  const repaired = given("repair", "previous");
  const models = [given("edge", "node", "risk", "parts"), aged, repaired, given("availability")];
  const [first, second] = models.filter((name) => name !== undefined);
  if (second) {
    throw new InputError(
      `The options "${first}" and "${second}" belong to different models of which parts work. ` +
        "Give reliabilities, aging, repair or availability.",
    );
  }
  if (aged) return agingLaws(route, options, caller);
  if (repaired) return repairLaws(route, options, caller);
  if (given("availability")) return availabilityLaws(route, options, caller);
  const fixed = partChances(route, options, CERTAIN);
  const unread = first ? [] : warnOfUnreadMtbf(route);
  return binomialLaws({ ...fixed, warnings: [...unread, ...fixed.warnings] });
}
