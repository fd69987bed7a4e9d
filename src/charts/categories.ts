// An axis of categories shows every label, since a reader cannot work out one that is left out.
import type { ChartSpec } from "./chart.js";
import { textWidth } from "./text-width.js";

const FONT_SIZE = 11;
const SMALLEST_FONT = 4;
const LINE_HEIGHT = 14;
/** Slanted labels need this much room each. With less they stand upright. */
const SLANTED_ROOM = 18;
const LONGEST_AXIS = 4000;

/** The length of an axis on which each of `count` labels has a line of its own. */
export function roomForCategories(count: number, usual: number): number {
  return Math.min(Math.max(usual, count * LINE_HEIGHT), LONGEST_AXIS);
}

/**
 * The settings of an axis that turn its labels, and then shrink them, until all of them fit. Only
 * where none could be read are some left out.
 */
export function categoryLabels(
  side: "x" | "y",
  labels: readonly string[],
  length: number,
): ChartSpec {
  const room = length / labels.length;
  if (room < SMALLEST_FONT) return { labelAngle: side === "x" ? -90 : 0, labelOverlap: true };
  const crowded = side === "x" && labels.some((label) => textWidth(label, FONT_SIZE) + 4 > room);
  const turned = room < SLANTED_ROOM ? -90 : -40;
  return {
    labelAngle: crowded ? turned : 0,
    labelOverlap: false,
    ...(room < FONT_SIZE && { labelFontSize: Math.floor(10 * room) / 10 }),
  };
}
