// The purchasing question of the aging paper's Section IV, on any system.
import { checkNonNegative, checkOptions, refusal } from "../base/checks.js";
import { InputError, quote } from "../base/errors.js";
import { withAdvice } from "../exact/advice.js";
import { aging, type AgingOptions } from "../models/aging/aging.js";
import { block, checkLaw } from "../models/aging/block.js";
import { exponential } from "../models/aging/laws/exponential.js";
import type { LifetimeLaw } from "../models/aging/laws/law.js";
import { UnreachableTarget, type LifetimeTarget } from "../models/aging/least-multiplicity.js";
import type { Aging } from "../models/aging/result.js";
import { valueFor, type PerPart } from "../network/attributes/assign.js";
import { checkMultiplicity, MOST_CONNECTIONS } from "../network/attributes/declarations.js";
import { Route } from "../network/network.js";
import { describePart } from "../network/part.js";
import { checkSystem, type System } from "../network/system.js";
import { toChance, type ChanceInput } from "../numeric/chance.js";
import { culprits, inWords } from "./cuts/culprits.js";
import { DeviceComparison, type DevicePurchase } from "./device-comparison.js";
import { leastDevices, livesOf, meets, type Lives } from "./least-devices.js";

/** A kind of device on offer. One device makes one connection of an edge. */
export interface DeviceOffer {
  /** How it ages, or a function that gives each edge its law. It wins over an edge's own `rate`. */
  readonly law: PerPart<LifetimeLaw>;
  /** The price of one device. */
  readonly price: number;
  /** The chance that it works when new. By default 1. */
  readonly initial?: ChanceInput;
}

/** The options of `compareDevices`. Give the perfect devices' `multiplicity`, a `target`, or both. */
export interface DeviceComparisonOptions extends Pick<
  AgingOptions,
  "node" | "risk" | "flux" | "memory"
> {
  /** The dear device. With a `multiplicity`, its mean time to failure is the one to match. */
  readonly perfect: DeviceOffer & { readonly multiplicity?: number };
  /** The cheap device. */
  readonly cheap: DeviceOffer;
  /** What either purchase must achieve. The paper asks for a start with `{ survival: 0.9 }`. */
  readonly target?: LifetimeTarget;
}

const OFFER_KEYS = ["law", "price", "initial"];
/** Costs closer than this share are equal. */
const ROUNDING = 1e-12;

/** The system with one such device in every edge. */
function equip(system: System, options: DeviceComparisonOptions, kind: "perfect" | "cheap"): Aging {
  const { law, price, initial = 1 } = options[kind];
  checkNonNegative(price, `The price of the ${kind} device`);
  toChance(initial, `The initial probability of the ${kind} device`);
  const blocks = system.parts
    .filter((part) => part.kind === "edge")
    .map((part) => {
      const own = valueFor(law, part);
      const place = typeof law === "function" ? ` in ${describePart(part)}` : "";
      const checked = checkLaw(own, `The law of the ${kind} device${place}`);
      return [part.name, block(1, checked, { initial })];
    });
  const { node, risk, flux, memory } = options;
  const parts = Object.fromEntries(blocks);
  return aging(system, { parts, node, risk, flux, memory, method: "exact" });
}

function purchase(lives: Lives, price: number, multiplicity: number): DevicePurchase {
  const life = lives(multiplicity);
  const devices = multiplicity * life.system.parts.filter(({ kind }) => kind === "edge").length;
  return Object.freeze({
    multiplicity,
    devices,
    price,
    cost: Number((devices * price).toPrecision(14)),
    mttf: life.mttf(),
    start: Object.freeze(life.chanceAt(0)),
    aging: life,
  });
}

/** The least purchase that meets the target, or why there is none. */
function leastPurchase(
  lives: Lives,
  price: number,
  target: LifetimeTarget,
  guess: number,
): DevicePurchase | string {
  try {
    return purchase(lives, price, leastDevices(lives, target, guess));
  } catch (error) {
    if (error instanceof UnreachableTarget) return error.message;
    throw error;
  }
}

/** Names the risks and nodes with which even devices that never fail would miss the target. */
function capOn(system: System, options: DeviceComparisonOptions, target: LifetimeTarget): string {
  if (!(system instanceof Route)) return "";
  const ideal = equip(system, { ...options, cheap: { law: exponential(0), price: 0 } }, "cheap");
  if (meets(ideal, target)) return "";
  const ages = [target.at ?? 0, target.mttf ?? 0];
  const named = culprits(system, ideal.partChances(Math.max(...ages)));
  return named.length > 0 ? ` More devices do not help against ${inWords(system, named)}.` : "";
}

/** The target, with the lifetime of a given purchase of perfect devices as the one to match. */
function targetWith(given: LifetimeTarget, { mttf, multiplicity }: DevicePurchase): LifetimeTarget {
  if (given.mttf !== undefined) return given;
  if (mttf > 0 && mttf < Infinity) return { ...given, mttf };
  if (given.survival !== undefined) return given;
  const what = `The mean time to failure with ${multiplicity} perfect devices in each edge`;
  throw refusal(mttf, what, "finite and above 0 to be matched. Give a target survival instead");
}

/** Elsewhere an edge's own values win, so a user must hear that here they do not. */
function unusedAttributes({ parts }: System): string[] {
  const found = (["cost", "rate", "initial", "multiplicity"] as const).filter((name) =>
    parts.some((part) => part.kind === "edge" && part[name] !== undefined),
  );
  if (found.length === 0) return [];
  return [`The devices replace the edges' own ${found.map(quote).join(", ")}.`];
}

function cheaperOf(
  perfect: DevicePurchase | null,
  cheap: DevicePurchase | null,
): DeviceComparison["cheaper"] {
  if (!perfect || !cheap) return perfect ? "perfect" : cheap && "cheap";
  if (Math.abs(perfect.cost - cheap.cost) <= ROUNDING * perfect.cost) return "equal";
  return perfect.cost < cheap.cost ? "perfect" : "cheap";
}

function compare(system: System, options: DeviceComparisonOptions): DeviceComparison {
  checkSystem(system, "compareDevices");
  checkOptions(options, "compareDevices", [
    "perfect",
    "cheap",
    "target",
    "node",
    "risk",
    "flux",
    "memory",
  ]);
  for (const kind of ["perfect", "cheap"] as const) {
    if (options[kind] !== undefined) continue;
    throw refusal(undefined, `The option "${kind}"`, "a device, as in { law, price }");
  }
  checkOptions(options.perfect, "the perfect device", [...OFFER_KEYS, "multiplicity"]);
  checkOptions(options.cheap, "the cheap device", OFFER_KEYS);
  const { multiplicity, price } = options.perfect;
  if (multiplicity === undefined && options.target === undefined) {
    throw new InputError(
      'compareDevices needs a "multiplicity" of the perfect device, or a "target".',
    );
  }
  const asked = options.target ?? {};
  checkOptions(asked, "the target", ["mttf", "survival", "at"]);
  const single = equip(system, options, "perfect");
  const dear = livesOf(single);
  const poor = livesOf(equip(system, options, "cheap"));
  const warnings = [...single.warnings, ...unusedAttributes(system)];
  const settled = (kind: string, outcome: DevicePurchase | string): DevicePurchase | null => {
    if (typeof outcome !== "string") return outcome;
    const cap = capOn(system, options, target);
    warnings.push(`No number of ${kind} devices will do. ${outcome}${cap}`);
    return null;
  };

  const given =
    multiplicity === undefined
      ? undefined
      : purchase(dear, price, checkMultiplicity(multiplicity, "The perfect device's multiplicity"));
  const target = given ? targetWith(asked, given) : asked;
  const enough = given && meets(given.aging, target);
  if (given && !enough) {
    warnings.push(`A multiplicity of ${multiplicity} perfect devices misses the target itself.`);
  }
  const perfect = settled("perfect", enough ? given : leastPurchase(dear, price, target, 1));

  const [sure, unsure] = [options.perfect, options.cheap].map(
    ({ initial = 1 }) => toChance(initial, "An initial probability").works,
  );
  const guess = Math.ceil((((perfect?.multiplicity ?? 0) * sure) / unsure) * (1 - ROUNDING));
  const isBuyable = guess > 0 && guess <= MOST_CONNECTIONS;
  const start = isBuyable ? guess : 1;
  const cheap = settled("cheap", leastPurchase(poor, options.cheap.price, target, start));
  return new DeviceComparison({
    system,
    target,
    perfect,
    cheap,
    naive: isBuyable ? purchase(poor, options.cheap.price, guess) : null,
    cheaper: cheaperOf(perfect, cheap),
    breakEvenPrice: perfect && cheap && (price * perfect.multiplicity) / cheap.multiplicity,
    warnings,
  });
}

/**
 * Few perfect devices or many cheap ones? Finds the least number of each kind, the same in every
 * edge, that gives the same service, then compares their costs and gives the break-even price.
 */
export function compareDevices(system: System, options: DeviceComparisonOptions): DeviceComparison {
  return withAdvice(
    () => compare(system, options),
    "A comparison needs the exact engine. Without it, simulate the life of each purchase, with " +
      "aging(…).simulate() or qnr aging --multiplicity N --method simulate.",
  );
}
