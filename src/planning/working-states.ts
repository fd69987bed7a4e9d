// Counts a system's working states by how many parts of each type work. A table of counts is a
// polynomial with one variable per type, packed into a single integer so that a step is one shift.
import { LimitError } from "../base/errors.js";
import { trackProgress } from "../base/progress.js";
import { BYTES_PER_DIAGRAM_NODE, withinBudget } from "../exact/budget.js";
import { compile } from "../exact/compile.js";
import type { Diagram } from "../exact/diagram/diagram.js";
import { levelsOf } from "../exact/walk/downward.js";
import { fold, mostHeld } from "../exact/walk/upward.js";
import { Route } from "../network/network.js";
import type { System } from "../network/system.js";
import { exactDiagram } from "./subject.js";

const MOST_ENTRIES = 200_000;
/** Bytes of tables to add up in all: some ten seconds. */
const MOST_WORK = 2e10;
/** A diagram of this size is built within about a second. */
const QUICK_MB = 100;
/** While it is built, a diagram may be this many times its final size. */
const UNREDUCED = 2;

interface Limits {
  readonly memory: number;
  /** A factor on the most work. */
  readonly effort: number;
}

/** A table covers the parts from its `level` down, and grows as parents further up ask for it. */
interface HeldTable {
  table: bigint;
  level: number;
}

/** How far apart the entries are that differ by one part of each type. The last type runs fastest. */
export function stridesOf(sizes: readonly number[]): number[] {
  return sizes.map((_, type) => sizes.slice(type + 1).reduce((all, size) => all * (size + 1), 1));
}

function entryCount(sizes: readonly number[]): number {
  return sizes.reduce((all, count) => all * (count + 1), 1);
}

/** The hexadecimal digits that hold any one count. */
function digitsFor(sizes: readonly number[]): number {
  return Math.ceil(sizes.reduce((all, count) => all + count, 1) / 4);
}

function tableBytes(sizes: readonly number[]): number {
  return (entryCount(sizes) * digitsFor(sizes)) / 2;
}

function checkEntries(sizes: readonly number[]): void {
  const entries = entryCount(sizes);
  if (entries <= MOST_ENTRIES) return;
  throw new LimitError(
    `The survival signature needs ${entries} entries, past the limit of ${MOST_ENTRIES}. Use ` +
      "fewer types: the edges alone, say, with nodes and risks that never fail.",
  );
}

/** A diagram that is too large to count on gets too little memory to be built, so the refusal is quick. */
export function diagramToCount(
  system: System,
  typeOf: readonly number[],
  sizes: readonly number[],
  { memory, effort }: Limits,
): Diagram {
  checkEntries(sizes);
  const canFail = (part: number): boolean => typeOf[part] >= 0;
  const perEffort = ((MOST_WORK / tableBytes(sizes)) * BYTES_PER_DIAGRAM_NODE) / 2 ** 20;
  const granted = Math.max(QUICK_MB, UNREDUCED * effort * perEffort);
  if (granted >= memory || !(system instanceof Route)) return exactDiagram(system, canFail, memory);
  const diagram = withinBudget(() => compile(system, canFail, granted));
  if (diagram) return diagram;
  throw new LimitError(
    "The survival signature of this network is past the limit of work. Importance " +
      "(--importance) and minimal cuts (--cuts N) answer at any size. If the network is within " +
      `the exact engine's memory budget, an "effort" (--effort) of ${Math.ceil(memory / perEffort)} allows the work.`,
  );
}

/** Names all that is lacking at once, so that the next try succeeds. */
function checkRoom(diagram: Diagram, bytes: number, { memory, effort }: Limits): void {
  const work = (bytes * (diagram.size + diagram.partCount)) / MOST_WORK;
  const held = (mostHeld(diagram) * bytes) / 2 ** 20;
  const raises = [
    ...(work > effort ? [`the option "effort" (--effort) to ${Math.ceil(work)}`] : []),
    ...(held > memory ? [`the option "memory" (--memory MB) to ${Math.ceil(held)}`] : []),
  ];
  if (raises.length === 0) return;
  throw new LimitError(
    `The survival signature needs a table of ${Math.ceil(bytes / 1024)} kB at each of ` +
      `${diagram.size} diagram nodes, which is past the limit. Raise ${raises.join(" and ")}.`,
  );
}

/** `typeOf` is −1 for a part that always works. `sizes` are the numbers of parts of each type. */
export function countWorkingStates(
  diagram: Diagram,
  typeOf: readonly number[],
  sizes: readonly number[],
  limits: Limits,
): bigint[] {
  const { size, order } = diagram;
  const entries = entryCount(sizes);
  const digits = digitsFor(sizes);
  checkRoom(diagram, tableBytes(sizes), limits);

  const shifts = stridesOf(sizes).map((stride) => BigInt(4 * digits * stride));
  const eitherWay = (table: bigint, free: number): bigint =>
    typeOf[free] < 0 ? table : table + (table << shifts[typeOf[free]]);

  const levels = levelsOf(diagram);
  const tableFrom = (held: HeldTable, level: number): bigint => {
    while (held.level > level) {
      held.level--;
      held.table = eitherWay(held.table, order[held.level]);
    }
    return held.table;
  };

  const progress = trackProgress("Survival signature");
  const leaves = {
    fails: { table: 0n, level: order.length },
    works: { table: 1n, level: order.length },
  };
  const top = fold<HeldTable>(diagram, leaves, (part, ifFailed, ifWorking, node) => {
    const level = levels[part];
    const type = typeOf[part];
    const working = tableFrom(ifWorking, level + 1);
    const table = type < 0 ? working : (working << shifts[type]) + tableFrom(ifFailed, level + 1);
    progress(node / size);
    return { table, level };
  });
  progress(1);

  const idle = [...typeOf.keys()].filter((index) => levels[index] === order.length);
  const packed = idle.reduce(eitherWay, tableFrom(top, 0)).toString(16);
  const text = packed.padStart(entries * digits, "0");
  return Array.from({ length: entries }, (_, entry) =>
    BigInt(`0x${text.slice((entries - entry - 1) * digits, (entries - entry) * digits)}`),
  );
}
