// How a part's value, or its being broken, shows on a map or a block diagram.
import { refusal } from "../../base/checks.js";
import { InputError, quote } from "../../base/errors.js";
import { suggestNearest } from "../../base/suggest.js";
import { describePart, type Part } from "../../network/part.js";
import { formatNumber } from "../../numeric/format.js";
import type { ChartSpec } from "../chart.js";
import { checkScale, colorRamp, extent, rounder, type ScaleType } from "../scales.js";
import { checkText } from "../spec.js";
import { textWidth } from "../text-width.js";
import { COLORS, GREY, INK } from "../theme.js";
import { sceneBounds, type Dot, type Paint, type Scene, type Stroke } from "./scene.js";

/** What to show of the parts of a system. */
export interface PartLookOptions {
  /** The names of parts to draw as broken. A risk breaks its members. */
  readonly broken?: readonly string[];
  /** A number for edges, nodes and risks, by name or as a function, shown as colour and weight. It may be infinite. */
  readonly values?:
    | Readonly<Record<string, number | null | undefined>>
    | ((part: Part) => number | null | undefined);
  /** The heading of the values' legend. */
  readonly valueTitle?: string;
  /** The scale of the values is by default "log" where they span more than three decades, and else "linear". */
  readonly valueScale?: ScaleType;
}

export const LOOK_OPTIONS: readonly string[] = ["broken", "values", "valueTitle", "valueScale"];

export interface Look {
  /** The colour is undefined for a part with nothing special about it. */
  readonly paint?: Paint;
  /** The place of its value among all, from 0 to 1. */
  readonly weight?: number;
  readonly broken: boolean;
  readonly tip: string;
}

/** An entry of the key under a drawing. */
export interface KeyEntry {
  readonly text: string;
  readonly stroke?: Omit<Stroke, "from" | "to">;
  readonly dot?: Omit<Dot, "x" | "y">;
}

export interface Looks {
  readonly looks: readonly Look[];
  readonly key: readonly KeyEntry[];
  readonly ramp?: (length: number) => ChartSpec;
}

export const BROKEN = COLORS.vermilion;
const INFINITE = COLORS.vermilion;
const ZERO = "#c8c8c8";
/** Viridis from light to dark, without the yellow that vanishes as a thin line. */
const SCHEME = { name: "viridis", extent: [0.88, 0] };

function checkNames(names: readonly unknown[], parts: readonly Part[], option: string): void {
  const known = new Set(parts.map((part) => part.name));
  for (const name of names) {
    if (known.has(name as string)) continue;
    const hint = suggestNearest(String(name), known);
    throw new InputError(`The option "${option}" names ${quote(name)}, which is no part.${hint}`);
  }
}

function valuesOf(
  parts: readonly Part[],
  { values = {} }: PartLookOptions,
): (number | undefined)[] {
  if (typeof values !== "function") {
    if (typeof values !== "object" || values === null || Symbol.iterator in values) {
      throw refusal(
        values,
        'The option "values"',
        "an object of numbers by part name, or a function",
      );
    }
    checkNames(Object.keys(values), parts, "values");
  }
  const lookUp = (name: string): unknown =>
    Object.hasOwn(values, name) ? Reflect.get(values, name) : undefined;
  return parts.map((part) => {
    const value = (typeof values === "function" ? values(part) : lookUp(part.name)) ?? undefined;
    if (value === undefined || (typeof value === "number" && value > -Infinity)) return value;
    throw refusal(value, `The value of ${describePart(part)}`, "a number, Infinity or null");
  });
}

function scaleFor(finite: readonly number[], given: ScaleType | undefined): ScaleType {
  const [least] = extent(finite);
  const [low, high] = extent(finite.filter((value) => value > 0));
  const type = checkScale(
    given ?? (least >= 0 && high > 1000 * low ? "log" : "linear"),
    "valueScale",
  );
  if (type === "log" && least < 0) {
    throw new InputError(`A log scale cannot show the value ${least}.`);
  }
  return type;
}

export function partLooks(parts: readonly Part[], options: PartLookOptions): Looks {
  const { broken = [], valueTitle = "value" } = options;
  if (!Array.isArray(broken)) throw refusal(broken, 'The option "broken"', "a list of part names");
  checkNames(broken, parts, "broken");
  checkText(valueTitle, "valueTitle");
  const values = valuesOf(parts, options);
  const finite = values.filter((value): value is number => Number.isFinite(value));
  const type = scaleFor(finite, options.valueScale);
  const scaled = finite.filter((value) => type === "linear" || value > 0);
  const warp = type === "log" ? Math.log : Number;
  const [low, high] = extent(scaled).map((end) => warp(end));
  const round = rounder(scaled, type);
  const shade = (value: number): Pick<Look, "paint" | "weight"> => {
    if (value === Infinity) return { paint: INFINITE, weight: 1 };
    if (value === 0 && type === "log") return { paint: ZERO, weight: 0 };
    return { paint: round(value), weight: (warp(value) - low) / (high - low) || 0 };
  };
  const out = new Set<string>(broken);
  const looks = parts.map(({ name }, index): Look => {
    const value = values[index];
    if (value === undefined) return { broken: out.has(name), tip: name };
    return { ...shade(value), broken: out.has(name), tip: `${name}: ${formatNumber(value, 4)}` };
  });

  // A few whole numbers, such as multiplicities, read better as a list than as a gradient.
  const levels = [...new Set(scaled)].sort((a, b) => a - b);
  const listed = levels.length === 1 || (levels.length <= 8 && levels.every(Number.isInteger));
  const onEdges = looks.some(
    (look, at) => parts[at].kind === "edge" && typeof look.paint === "number",
  );
  const list = (): ChartSpec => ({
    type: "ordinal",
    scale: { domain: levels.map(round), scheme: SCHEME },
    legend: {
      title: valueTitle,
      ...(onEdges && { symbolType: "stroke", symbolStrokeWidth: 4, symbolSize: 300 }),
    },
  });
  const special = (paint: string, word: string, width: number): KeyEntry[] => {
    const painted = parts.filter((_, at) => looks[at].paint === paint);
    if (painted.length === 0) return [];
    const text = `${valueTitle} ${word}`;
    return painted.every(({ kind }) => kind === "node")
      ? [{ text, dot: { shape: "circle", radius: 4, paint, outline: INK } }]
      : [{ text, stroke: { paint, width } }];
  };
  const gradient = (length: number): ChartSpec =>
    colorRamp(scaled, type, valueTitle, length, SCHEME);
  const ramp = listed ? list : gradient;
  return {
    looks,
    key: [...special(INFINITE, "infinite", 5), ...special(ZERO, "0", 1.5)],
    ramp: scaled.length === 0 ? undefined : ramp,
  };
}

/** An entry without a symbol takes back the gap before its text. */
function symbolWidth({ stroke, dot }: KeyEntry): number {
  if (stroke) return 22;
  return dot ? 10 : -6;
}

/** Adds a row of explanations under a scene. */
export function addKey(scene: Scene, entries: readonly KeyEntry[]): void {
  const { left, right, bottom } = sceneBounds(scene);
  let x = left + 3;
  let y = bottom + 16;
  for (const entry of entries) {
    const symbol = symbolWidth(entry);
    const width = symbol + 6 + textWidth(entry.text, 11);
    if (x > left + 3 && x + width > Math.max(right, left + 200)) {
      x = left + 3;
      y = y + 16;
    }
    if (entry.dot) scene.dots.push({ ...entry.dot, x: x + 5, y });
    if (entry.stroke) {
      scene.strokes.push({ ...entry.stroke, from: { x, y }, to: { x: x + symbol, y } });
    }
    scene.labels.push({
      x: x + symbol + 6,
      y,
      text: entry.text,
      size: 11,
      align: "left",
      color: GREY,
    });
    x += width + 16;
  }
}
