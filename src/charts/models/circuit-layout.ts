// Places the gates of a circuit in columns, on wires.
import { LimitError } from "../../base/errors.js";
import { rotationAngle, type QuantumGate } from "../../models/circuit/gates/gates.js";
import {
  isBlock,
  roundOf,
  type CircuitStep,
  type QubitRegister,
} from "../../models/circuit/gates/steps.js";
import type { QuantumCircuit } from "../../models/circuit/quantum-circuit.js";

const MOST_WIRES = 64;
const MOST_COLUMNS = 100;
/** In a larger register, neighbours that the drawing treats alike share a wire. */
const LARGEST_OPEN_REGISTER = 8;

/** One gate or box. It stands on `first` to `last`: qubits at first, wires once it is placed. */
export interface Glyph {
  readonly shape: "box" | "block" | "not" | "meter";
  readonly label?: string;
  readonly note?: string;
  readonly first: number;
  readonly last: number;
  readonly controls: readonly number[];
  readonly openControls: readonly number[];
}

/** One qubit, or a bundle of `size`, from `index` on in its register. */
export interface Wire {
  readonly register: QubitRegister;
  readonly index: number;
  readonly size: number;
}

/** The columns from `from` up to `to` run several times. */
export interface Frame {
  readonly from: number;
  readonly to: number;
  readonly times: number;
}

export interface CircuitLayout {
  readonly wires: readonly Wire[];
  readonly columns: readonly (readonly Glyph[])[];
  readonly frames: readonly (Frame & { readonly depth: number })[];
}

const LABELS = { x: "X", z: "Z", h: "H", t: "T", tdg: "T†", ry: "R_y", measure: "", reset: "|0⟩" };

function glyphOf({ name, target, controls, openControls, halfAngle }: QuantumGate): Glyph {
  const place = { first: target, last: target, controls, openControls };
  if (name === "measure") return { shape: "meter", ...place };
  if (name === "x" && controls.length > 0) return { shape: "not", ...place };
  const note = halfAngle && rotationAngle(halfAngle).toFixed(3).replace("-", "−");
  return { shape: "box", label: LABELS[name], note, ...place };
}

function tooLarge(circuit: QuantumCircuit): LimitError {
  return new LimitError(
    `A drawing of ${circuit.name} would pass the limit of ${MOST_WIRES} wires and ` +
      `${MOST_COLUMNS} columns. Draw one stage, fewer levels or a smaller network.`,
  );
}

/** The glyphs in order, and frames by position in that list. */
function collect(
  circuit: QuantumCircuit,
  levels: number,
): Pick<CircuitLayout, "frames"> & { readonly glyphs: readonly Glyph[] } {
  const glyphs: Glyph[] = [];
  const frames: CircuitLayout["frames"][number][] = [];
  const add = (step: CircuitStep, open: number, depth: number): void => {
    if (glyphs.length > MOST_WIRES * MOST_COLUMNS) throw tooLarge(circuit);
    if (!isBlock(step)) return void glyphs.push(glyphOf(step));
    const { symbol, rounds, loop, inverted } = step;
    if (symbol && open === 0) {
      const label = inverted ? symbol.label.replace(/_|$/, "†$&") : symbol.label;
      return void glyphs.push({ shape: "block", controls: [], openControls: [], ...symbol, label });
    }
    const from = glyphs.length;
    const framed = loop && rounds > 1;
    for (let at = 0; at < (framed ? 1 : rounds); at++) {
      for (const inner of roundOf(step, at)) {
        add(inner, symbol ? open - 1 : open, framed ? depth + 1 : depth);
      }
    }
    if (framed) frames.push({ from, to: glyphs.length, times: rounds, depth });
  };
  for (const step of circuit.steps) add(step, levels, 0);
  const label = circuit.registers.find(({ name }) => name === "label")?.start;
  if (label !== undefined) {
    glyphs.push({ shape: "meter", first: label, last: label, controls: [], openControls: [] });
  }
  return { glyphs, frames };
}

function bundle(circuit: QuantumCircuit, glyphs: readonly Glyph[]): Wire[] {
  const cuts = new Set<number>();
  for (const { first, last, controls, openControls } of glyphs) {
    cuts.add(first).add(last + 1);
    for (const qubits of [new Set(controls), new Set(openControls)]) {
      for (const qubit of qubits) {
        if (!qubits.has(qubit - 1)) cuts.add(qubit);
        if (!qubits.has(qubit + 1)) cuts.add(qubit + 1);
      }
    }
  }
  const sorted = [...cuts].sort((a, b) => a - b);
  return circuit.registers.flatMap((register) => {
    const { start, size } = register;
    const starts =
      size <= LARGEST_OPEN_REGISTER
        ? Array.from({ length: size }, (_, index) => index)
        : [0, ...sorted.map((cut) => cut - start).filter((index) => index > 0 && index < size)];
    return starts.map((index, at) => ({ register, index, size: (starts[at + 1] ?? size) - index }));
  });
}

/** The first and the last wire that a glyph or its line to the controls covers. */
export function reach({ first, last, controls, openControls }: Glyph): [number, number] {
  const touched = [first, last, ...controls, ...openControls];
  return [Math.min(...touched), Math.max(...touched)];
}

/** `levels` is how many levels of boxes are opened. */
export function layOutCircuit(circuit: QuantumCircuit, levels: number): CircuitLayout {
  const { glyphs, frames } = collect(circuit, levels);
  const wires = bundle(circuit, glyphs);
  if (wires.length > MOST_WIRES) throw tooLarge(circuit);
  const wireOf = (qubit: number): number =>
    wires.findLastIndex(({ register, index }) => register.start + index <= qubit);
  const barriers = new Set(frames.flatMap(({ from, to }) => [from, to]));
  const columns: Glyph[][] = [];
  const columnsBefore: number[] = [];
  const free = wires.map(() => 0);
  glyphs.forEach((glyph, at) => {
    columnsBefore.push(columns.length);
    if (barriers.has(at)) free.fill(columns.length);
    const placed = {
      ...glyph,
      first: wireOf(glyph.first),
      last: wireOf(glyph.last),
      controls: [...new Set(glyph.controls.map(wireOf))],
      openControls: glyph.openControls.map(wireOf),
    };
    const [top, bottom] = reach(placed);
    // Controlled gates and measurements never overtake, so that their order can be read off.
    const ordered = glyph.controls.length > 0 || glyph.shape === "meter";
    const earliest = ordered ? columns.length - 1 : 0;
    const column = Math.max(earliest, ...free.slice(top, bottom + 1));
    free.fill(column + 1, top, bottom + 1);
    columns[column] ??= [];
    columns[column].push(placed);
  });
  if (columns.length > MOST_COLUMNS) throw tooLarge(circuit);
  columnsBefore.push(columns.length);
  const placedFrames = frames.map((frame) => ({
    ...frame,
    from: columnsBefore[frame.from],
    to: columnsBefore[frame.to],
  }));
  return { wires, columns, frames: placedFrames };
}
