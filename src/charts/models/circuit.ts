// Circuit drawings in the usual notation. Every position is in pixels, so no scale is needed.
import { checkInteger, checkOptions, refusal } from "../../base/checks.js";
import { QuantumCircuit } from "../../models/circuit/quantum-circuit.js";
import { formatCount } from "../../numeric/format.js";
import type { Chart } from "../chart.js";
import { layOutCircuit, reach, type Glyph, type Wire } from "./circuit-layout.js";
import { checkText, heading, themedChart } from "../spec.js";
import { shorten, textWidth } from "../text-width.js";
import { GREY, INK } from "../theme.js";

/** The options of `circuitChart`. */
export interface CircuitChartOptions {
  /** How many levels of boxes to open. By default 0; at 2 every gate shows. */
  readonly levels?: number;
  /** The heading. By default the circuit's name. */
  readonly title?: string;
}

const ROW = 34;
const GAP = 8;
const FRAME_MARGIN = 8;
const SYMBOLS = {
  edge: "e",
  node: "v",
  ancilla: "a",
  history: "h",
  counter: "c",
  label: "λ",
  work: "w",
};
const LONGEST_NAME = 24;

/** The marks of a circuit, from back to front. */
const MARKS = {
  frames: { type: "rect", filled: false, stroke: GREY, strokeWidth: 1, strokeDash: [4, 3] },
  lines: { type: "rule", color: INK, strokeWidth: 1 },
  boxes: { type: "rect", fill: "white", stroke: INK, strokeWidth: 1 },
  blocks: { type: "rect", fill: "#e4eef7", stroke: INK, strokeWidth: 1 },
  dots: { type: "circle", color: INK, size: 60, opacity: 1 },
  rings: { type: "point", fill: "white", stroke: INK, strokeWidth: 1, size: 60, opacity: 1 },
  nots: { type: "point", fill: "white", stroke: INK, strokeWidth: 1, size: 256, opacity: 1 },
  strokes: { type: "rule", color: INK, strokeWidth: 1, strokeCap: "round" },
  labels: { type: "text", color: INK, fontSize: 12 },
  endLabels: { type: "text", color: INK, fontSize: 12, align: "right" },
  subscripts: { type: "text", color: INK, fontSize: 8, align: "left" },
  notes: { type: "text", color: INK, fontSize: 9 },
  names: { type: "text", color: GREY, fontSize: 10, align: "right" },
} as const;

interface Shape {
  readonly x: number;
  readonly y: number;
  readonly x2?: number;
  readonly y2?: number;
  readonly text?: string;
}
type Draw = (mark: keyof typeof MARKS, shape: Shape) => void;

const heightOf = (wire: number): number => ROW * (wire + 1);

function widthOf({ shape, label = "", note, first, last }: Glyph): number {
  if (shape === "not") return 16;
  if (note || last > first || label.includes("_")) return 46;
  return label.length === 1 ? 22 : 28;
}

function drawLabel(draw: Draw, label: string, x: number, y: number): void {
  const [text, subscript] = label.split("_");
  if (subscript === undefined) return draw("labels", { x, y, text });
  const joint = x + (8 * text.length - 5 * subscript.length) / 2;
  draw("endLabels", { x: joint, y, text });
  draw("subscripts", { x: joint, y: y + 4, text: subscript });
}

function drawDial(draw: Draw, x: number, y: number): void {
  const onArc = (step: number): [number, number] => {
    const angle = (Math.PI * step) / 10;
    return [x + 9 * Math.cos(angle), y + 6 - 9 * Math.sin(angle)];
  };
  for (let step = 0; step < 10; step++) {
    const [x1, y1] = onArc(step);
    const [x2, y2] = onArc(step + 1);
    draw("strokes", { x: x1, y: y1, x2, y2 });
  }
  draw("strokes", { x, y: y + 6, x2: x + 7, y2: y - 7 });
}

function drawGlyph(draw: Draw, glyph: Glyph, x: number): void {
  const { shape, label = "", note, first, last } = glyph;
  const [top, bottom] = reach(glyph).map(heightOf);
  const y = heightOf((first + last) / 2);
  if (top < bottom) draw("lines", { x, y: top, x2: x, y2: bottom });
  for (const wire of glyph.controls) draw("dots", { x, y: heightOf(wire) });
  for (const wire of glyph.openControls) draw("rings", { x, y: heightOf(wire) });
  if (shape === "not") {
    draw("nots", { x, y });
    draw("strokes", { x: x - 8, y, x2: x + 8, y2: y });
    return draw("strokes", { x, y: y - 8, x2: x, y2: y + 8 });
  }
  const side = widthOf(glyph) / 2;
  const rise = note ? 15 : 11;
  const box = { x: x - side, x2: x + side, y: heightOf(first) - rise, y2: heightOf(last) + rise };
  draw(shape === "block" ? "blocks" : "boxes", box);
  if (shape === "meter") return drawDial(draw, x, y);
  drawLabel(draw, label, x, note ? y - 7 : y);
  if (note) draw("notes", { x, y: y + 9, text: note });
}

function wireLabel({ register, index, size }: Wire): string {
  const symbol = SYMBOLS[register.name];
  if (register.size === 1 && !register.parts) return symbol;
  const numbered = (at: number): string =>
    symbol + String(at).replace(/\d/g, (digit) => "₀₁₂₃₄₅₆₇₈₉"[Number(digit)]);
  return size === 1 ? numbered(index) : `${numbered(index)}…${numbered(index + size - 1)}`;
}

function drawWires(draw: Draw, wires: readonly Wire[], width: number): void {
  const labels = wires.map(wireLabel);
  const namesEnd = -14 - Math.max(...labels.map((label) => textWidth(label, 12)));
  wires.forEach(({ register, index, size }, at) => {
    const y = heightOf(at);
    draw("lines", { x: 0, y, x2: width, y2: y });
    draw("endLabels", { x: -5, y, text: labels[at] });
    if (size > 1) draw("strokes", { x: 6, y: y + 5, x2: 12, y2: y - 5 });
    const name = size > 1 ? formatCount(size, "qubit") : (register.parts?.[index] ?? register.name);
    draw("names", { x: namesEnd, y, text: shorten(name, LONGEST_NAME) });
  });
}

function layer(mark: object, values: readonly Shape[]): object {
  const channel = (field: string): [string, object] => {
    if (field === "text") return [field, { field, type: "nominal" }];
    if (field.endsWith("2")) return [field, { field }];
    return [field, { field, type: "quantitative", scale: null, axis: null }];
  };
  const encoding = Object.fromEntries(Object.keys(values[0]).map(channel));
  return { data: { values }, mark, encoding };
}

/**
 * A drawing of a quantum circuit, up to 64 wires and 100 columns. A filled dot is a control on 1,
 * an open one a control on 0, a slash a bundle of qubits, and a dashed frame a loop.
 */
export function circuitChart(circuit: QuantumCircuit, options: CircuitChartOptions = {}): Chart {
  if (!(circuit instanceof QuantumCircuit)) {
    throw refusal(circuit, "The first argument of circuitChart", "a quantum circuit");
  }
  checkOptions(options, "circuitChart", ["levels", "title"]);
  const { levels = 0, title = circuit.name } = options;
  checkText(title, "title");
  const { wires, columns, frames } = layOutCircuit(
    circuit,
    checkInteger(levels, "The number of levels", 0),
  );
  const shapes = new Map(Object.keys(MARKS).map((mark) => [mark, [] as Shape[]]));
  const draw: Draw = (mark, shape) => shapes.get(mark)?.push(shape);

  const borders = new Set(frames.flatMap(({ from, to }) => [from, to]));
  let x = 18;
  const spans = columns.map((column, at) => {
    const left = x + (borders.has(at) ? 2 * FRAME_MARGIN : 0);
    const right = left + Math.max(...column.map(widthOf));
    for (const glyph of column) drawGlyph(draw, glyph, (left + right) / 2);
    x = right + GAP;
    return { left, right };
  });
  const width = x + 2 * GAP;
  const height = heightOf(wires.length) - 8;
  for (const { from, to, times, depth } of frames) {
    const margin = FRAME_MARGIN / (depth + 1);
    const left = spans[from].left - margin;
    const right = spans[to - 1].right + margin;
    const y = depth === 0 ? 4 : 18;
    draw("frames", { x: left, x2: right, y, y2: height - 4 * depth });
    draw("notes", {
      x: (left + right) / 2,
      y: y - 6,
      text: `repeat ${formatCount(times, "time")}`,
    });
  }
  drawWires(draw, wires, width);

  const description = `A circuit on ${formatCount(circuit.qubits, "qubit")} for ${circuit.name}`;
  const layers = Object.entries(MARKS).flatMap(([name, mark]) => {
    const values = shapes.get(name) ?? [];
    return values.length > 0 ? [layer(mark, values)] : [];
  });
  const spec = { ...heading({ title }), width, height, layer: layers };
  return themedChart(spec, description, circuit.warnings);
}
