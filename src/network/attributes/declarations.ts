// Everything that can be said about an edge or a node, each declared once. The types, the readers
// and writers, `qnr info`, the flags, the warnings and the manual's table follow from here.
import { checkFinite, checkInteger, checkNonNegative } from "../../base/checks.js";
import { declare, type Attribute, type KeysOn, type PartKind, type ValuesOf } from "./attribute.js";
import { hours } from "./durations.js";
import {
  bitsPerSecond,
  chance,
  decibelsPerKilometre,
  degrees,
  kilometres,
  money,
  names,
  perTime,
  plainNumber,
  probability,
  text,
  wholeSteps,
} from "./quantities.js";

export const MOST_CONNECTIONS = 1_000_000;

/** Each round of purification doubles the raw pairs, so floating point ends soon after this. */
export const MOST_ROUNDS = 1000;

export function checkMultiplicity(value: unknown, what: string): number {
  return checkInteger(value, what, 1, MOST_CONNECTIONS);
}

/** What the models read. */
export const ATTRIBUTES = declare({
  /** Kilometres of fibre. */
  length: {
    name: "length",
    aliases: ["fibre length", "fiber length", "dist", "distance"],
    hints: ["weight", "len", "km", "metres", "meters", "miles"],
    on: ["edge"],
    quantity: kilometres,
    meaning: "kilometres of fibre, where the ends have no coordinates to give them",
    symbol: "KM",
    flags: { edge: { name: "length" } },
    leavesExtra: true,
  },
  /** The chance that one connection of the edge, or the node, works. */
  reliability: {
    name: "reliability",
    hints: ["availability", "probability", "prob", "p", "rel", "uptime"],
    complement: {
      name: "unreliability",
      aliases: ["failure probability", "reliability.fails"],
      hints: ["unavailability", "failure", "fail"],
    },
    on: ["edge", "node"],
    quantity: chance,
    meaning: "the chance that one connection works",
    symbol: "P",
    flags: { edge: { name: "edge" }, node: { name: "node", usual: "1" }, risk: { name: "risk" } },
    leavesExtra: true,
  },
  /** Constant failure rate, per unit of time. */
  rate: {
    name: "rate",
    aliases: ["failure rate"],
    hints: ["rates", "lambda", "hazard"],
    on: ["edge", "node"],
    quantity: perTime,
    meaning: "a connection's constant failure rate",
    symbol: "K",
    flags: {
      edge: { name: "rate" },
      node: { name: "node-rate", usual: "0" },
      risk: { name: "risk-rate" },
    },
    leavesExtra: true,
  },
  /** Parallel connections in the edge. */
  multiplicity: {
    name: "multiplicity",
    hints: ["connections", "fibres", "fibers", "mult"],
    on: ["edge"],
    quantity: plainNumber(checkMultiplicity),
    meaning: "parallel connections in an edge",
    symbol: "N",
    flags: { edge: { name: "multiplicity", usual: "1" } },
    leavesExtra: true,
  },
  /** The chance that a connection works at time 0. */
  initial: {
    name: "initial",
    on: ["edge"],
    quantity: probability,
    meaning: "the chance that a connection works at time 0",
    symbol: "P",
    flags: { edge: { name: "initial", usual: "1" } },
    leavesExtra: true,
  },
  /** The price of one connection. */
  cost: {
    name: "cost",
    hints: ["costs", "price"],
    on: ["edge"],
    quantity: money,
    meaning: "the price of one connection",
    symbol: "C",
    flags: { edge: { name: "cost", usual: "1" } },
    leavesExtra: true,
  },
  /** Under repair: the chance that a connection, or the node, breaks in a step. */
  breakProbability: {
    name: "break probability",
    on: ["edge", "node"],
    quantity: probability,
    meaning: "the chance that a connection breaks in a step of the repair model",
    symbol: "P",
    flags: {
      edge: { name: "break" },
      node: { name: "node-break", usual: "0" },
      risk: { name: "risk-break" },
    },
  },
  /** Under repair: the whole number of steps for which it then stays broken. */
  repairTime: {
    name: "repair time",
    aliases: ["tau"],
    on: ["edge", "node"],
    quantity: wholeSteps,
    meaning: "the steps of the repair model for which it then stays broken",
    symbol: "TAU",
    flags: {
      edge: { name: "repair-time" },
      node: { name: "node-repair-time", usual: "--repair-time" },
      risk: { name: "risk-repair-time", usual: "--repair-time" },
    },
  },
  /** Under purification: the fidelity of the link's raw pairs. */
  fidelity: {
    name: "fidelity",
    on: ["edge"],
    quantity: chance,
    meaning: "the fidelity of a purified link's raw pairs",
    symbol: "F0",
    flags: { edge: { name: "fidelity" } },
  },
  /** Under purification: one over the mean time to repair the link. */
  repairRate: {
    name: "repair rate",
    on: ["edge"],
    quantity: perTime,
    meaning: "one over the mean time to repair a purified link",
    symbol: "R1",
    flags: { edge: { name: "repair-rate" } },
  },
  /** Under purification: how often the link is purified while it is prone to fail. */
  scheduleRate: {
    name: "schedule rate",
    on: ["edge"],
    quantity: perTime,
    meaning: "how often a link that is prone to fail is purified",
    symbol: "R4",
    flags: { edge: { name: "schedule-rate" } },
  },
  /** Under purification: the link's own rounds, which no search changes. */
  rounds: {
    name: "rounds",
    on: ["edge"],
    quantity: plainNumber((value, what) => checkInteger(value, what, 0, MOST_ROUNDS)),
    meaning: "the rounds of each purification, which are then not searched for",
    symbol: "N",
    flags: { edge: { name: "rounds" } },
  },
  /** For key rates: the fibre's loss in dB/km. */
  attenuation: {
    name: "attenuation",
    aliases: ["loss coefficient", "loss coef"],
    hints: ["loss"],
    writtenAs: "attenuation (dB/km)",
    on: ["edge"],
    quantity: decibelsPerKilometre,
    meaning: "the fibre's loss in dB/km, for key rates",
  },
  /** The shared risks that take it down: a list of names, or one text with "|" between them. */
  risks: {
    name: "risks",
    aliases: ["srlg", "srlgs", "shared risks", "shared risk"],
    on: ["edge", "node"],
    quantity: names,
    meaning: "the shared risks that take it down, with a bar between their names",
  },
  /** The mean time for which one connection, or the node, works before it fails. */
  mtbf: {
    name: "mtbf",
    aliases: ["mean time between failures", "mttf", "mean time to failure"],
    on: ["edge", "node"],
    quantity: hours,
    meaning: "the mean hours for which a connection works before it fails",
    symbol: "T",
    flags: { edge: { name: "mtbf" }, node: { name: "node-mtbf" }, risk: { name: "risk-mtbf" } },
  },
  /** The mean time to repair it. */
  mttr: {
    name: "mttr",
    aliases: ["mean time to repair"],
    on: ["edge", "node"],
    quantity: hours,
    meaning: "the mean hours to repair a connection",
    symbol: "T",
    flags: { edge: { name: "mttr" }, node: { name: "node-mttr" }, risk: { name: "risk-mttr" } },
  },
  /** Cuts per 1,000 km and year, which with the length stand in for the MTBF. */
  cutRate: {
    name: "cut rate",
    aliases: ["cuts per 1000 km and year", "cuts per 1000 km per year", "cuts per 1000 km year"],
    hints: ["cuts"],
    on: ["edge"],
    quantity: plainNumber(checkNonNegative),
    meaning: "cuts per 1,000 km and year, in place of an MTBF",
    symbol: "C",
    flags: { edge: { name: "cut-rate" } },
  },
  /** Between trusted relays: the secret key of one connection, in bit/s. */
  keyRate: {
    name: "key rate",
    aliases: ["secret key rate", "skr"],
    on: ["edge"],
    quantity: bitsPerSecond,
    meaning: "the bit/s of key that one connection gives between trusted relays",
    symbol: "R",
    flags: { edge: { name: "key-rate" } },
  },
  /** For key rates: the visibility of a fresh pair. */
  linkVisibility: {
    name: "link visibility",
    aliases: ["visibility"],
    on: ["edge"],
    quantity: probability,
    meaning: "the visibility of a link's fresh pair",
    symbol: "W",
    flags: { edge: { name: "link-visibility", usual: "1" } },
  },
  /** For key rates: the chance that a swap at the node succeeds. */
  swapSuccess: {
    name: "swap success",
    on: ["node"],
    quantity: probability,
    meaning: "the chance that a swap succeeds",
    symbol: "Q",
    flags: { node: { name: "swap-success", usual: "1" } },
  },
  /** For key rates: the factor by which a swap at the node lowers the visibility. */
  swapNoise: {
    name: "swap noise",
    on: ["node"],
    quantity: probability,
    meaning: "the factor by which a swap lowers the visibility",
    symbol: "G",
    flags: { node: { name: "swap-noise", usual: "1" } },
  },
});

/** Where a node is. */
export const PLACES = declare({
  /** Degrees north. */
  latitude: {
    name: "latitude",
    aliases: ["lat"],
    on: ["node"],
    quantity: degrees(90, "ns"),
    meaning: "degrees north",
    leavesExtra: true,
  },
  /** Degrees east. */
  longitude: {
    name: "longitude",
    aliases: ["lon", "lng", "long"],
    on: ["node"],
    quantity: degrees(360, "ew"),
    meaning: "degrees east",
    leavesExtra: true,
  },
  /** To the right on a drawing. */
  x: {
    name: "x",
    aliases: ["graphics.x", "position.x"],
    on: ["node"],
    quantity: plainNumber(checkFinite),
    meaning: "a place on a drawing, which gives no lengths",
    leavesExtra: true,
  },
  /** Upward on a drawing. */
  y: {
    name: "y",
    aliases: ["graphics.y", "position.y"],
    on: ["node"],
    quantity: plainNumber(checkFinite),
    meaning: "the same, upward",
    leavesExtra: true,
  },
});

/** What people call a part. */
export const LABELS = declare({
  name: {
    name: "name",
    on: ["edge"],
    quantity: text,
    meaning: "the edge's name in results and formulas",
    leavesExtra: true,
  },
  label: {
    name: "label",
    aliases: ["name"],
    on: ["node"],
    quantity: text,
    meaning: "the name that people use, which may repeat",
    leavesExtra: true,
  },
});

/** What the models read from an edge or a node. Each is optional, and wins over a default. */
export interface PartAttributes extends ValuesOf<typeof ATTRIBUTES> {}

/** Where a node is: on Earth in degrees, or on a drawing in any unit with y pointing up. */
export interface Position extends ValuesOf<typeof PLACES> {}

/** The keys of the `PartAttributes` that a node can have too. */
export type NodeAttributeKey = KeysOn<typeof ATTRIBUTES, "node">;

export const MODEL_ATTRIBUTES: readonly Attribute[] = Object.values(ATTRIBUTES);

/** Every attribute, in the order in which they are written and listed. */
export const ALL_ATTRIBUTES: readonly Attribute[] = [
  ...Object.values(LABELS),
  ...Object.values(PLACES),
  ...MODEL_ATTRIBUTES,
];

export const ATTRIBUTES_ON: Readonly<Record<PartKind, readonly Attribute[]>> = {
  edge: ALL_ATTRIBUTES.filter(({ on }) => on.includes("edge")),
  node: ALL_ATTRIBUTES.filter(({ on }) => on.includes("node")),
};
