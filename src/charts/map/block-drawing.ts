import type { BlockDiagram } from "../../network/block-diagram.js";
import { shorten, textWidth } from "../text-width.js";
import { COLORS, INK } from "../theme.js";
import type { Spot } from "./layout.js";
import { BROKEN, type Look } from "./looks.js";
import { emptyScene, type Scene } from "./scene.js";

/** Counting each mention of a part. */
export const MOST_BLOCKS = 200;

const BLOCK_HEIGHT = 24;
const WIRE = 12;
const GAP = 10;
const FONT_SIZE = 12;

/** A piece of the drawing, with a wire in at the middle of its left side and one out at the right. */
interface Piece {
  readonly width: number;
  readonly height: number;
  readonly draw: (entry: Spot) => void;
}

/** The blocks that a drawing needs. A diagram that is used twice is drawn twice. */
export function countBlocks(
  diagram: BlockDiagram,
  known: Map<BlockDiagram, number> = new Map(),
): number {
  const count =
    known.get(diagram) ??
    diagram.inputs.reduce(
      (sum, input) => sum + (typeof input === "string" ? 1 : countBlocks(input, known)),
      0,
    );
  known.set(diagram, count);
  return count;
}

function wire(scene: Scene, from: Spot, to: Spot): void {
  scene.strokes.push({ from, to, paint: INK, width: 1.2 });
}

function blockPiece(scene: Scene, name: string, { paint, weight, broken, tip }: Look): Piece {
  const text = shorten(name, 24);
  const width = Math.max(34, textWidth(text, FONT_SIZE) + 16) + 2 * WIRE;
  const draw = ({ x, y }: Spot): void => {
    const box = {
      left: x + WIRE,
      right: x + width - WIRE,
      top: y - BLOCK_HEIGHT / 2,
      bottom: y + BLOCK_HEIGHT / 2,
    };
    wire(scene, { x, y }, { x: box.left, y });
    wire(scene, { x: box.right, y }, { x: x + width, y });
    const look = {
      paint: broken ? BROKEN : (paint ?? COLORS.blue),
      width: weight === undefined ? 1.6 : 2 + 3 * weight,
    };
    scene.panels.push({ ...box, ...look, dashed: broken, tip });
    scene.labels.push({ x: x + width / 2, y, text, size: FONT_SIZE });
  };
  return { width, height: BLOCK_HEIGHT, draw };
}

function seriesPiece(pieces: readonly Piece[]): Piece {
  return {
    width: pieces.reduce((sum, piece) => sum + piece.width, 0),
    height: Math.max(...pieces.map((piece) => piece.height)),
    draw: ({ x, y }) => {
      for (const piece of pieces) {
        piece.draw({ x, y });
        x += piece.width;
      }
    },
  };
}

/** Branches between two rails. Where more than one is needed, a circle after them says how many. */
function parallelPiece(scene: Scene, pieces: readonly Piece[], needed: number): Piece {
  const vote = needed > 1 ? `${needed}/${pieces.length}` : undefined;
  const radius = vote ? textWidth(vote, 11) / 2 + 5 : 0;
  const inner = Math.max(...pieces.map((piece) => piece.width));
  const width = inner + 2 * WIRE + (vote ? 2 * radius + WIRE : 0);
  const height = pieces.reduce((sum, piece) => sum + piece.height + GAP, -GAP);
  const draw = ({ x, y }: Spot): void => {
    const left = x + WIRE;
    const right = x + WIRE + inner;
    let top = y - height / 2;
    const rows = pieces.map((piece) => {
      const row = top + piece.height / 2;
      const start = left + (inner - piece.width) / 2;
      wire(scene, { x: left, y: row }, { x: start, y: row });
      piece.draw({ x: start, y: row });
      wire(scene, { x: start + piece.width, y: row }, { x: right, y: row });
      top += piece.height + GAP;
      return row;
    });
    for (const rail of [left, right]) {
      wire(scene, { x: rail, y: rows[0] }, { x: rail, y: rows[rows.length - 1] });
    }
    wire(scene, { x, y }, { x: left, y });
    wire(scene, { x: right, y }, { x: x + width, y });
    if (!vote) return;
    const centre = { x: right + WIRE + radius, y };
    scene.dots.push({ ...centre, radius, shape: "circle", paint: "white", outline: INK });
    scene.labels.push({ ...centre, text: vote, size: 11 });
  };
  return { width, height, draw };
}

/** A reliability block diagram, from left to right. `looks` is in the order of its parts. */
export function blockScene(diagram: BlockDiagram, looks: readonly Look[]): Scene {
  const scene = emptyScene();
  const lookOf = new Map(diagram.parts.map((part, index) => [part.name, looks[index]]));
  const pieceOf = (input: string | BlockDiagram): Piece => {
    if (typeof input === "string") return blockPiece(scene, input, lookOf.get(input) as Look);
    const pieces = input.inputs.map(pieceOf);
    return input.needed === pieces.length
      ? seriesPiece(pieces)
      : parallelPiece(scene, pieces, input.needed);
  };
  const whole = pieceOf(diagram);
  whole.draw({ x: 0, y: 0 });
  for (const x of [0, whole.width]) {
    scene.dots.push({ x, y: 0, radius: 3, shape: "circle", paint: INK, outline: INK });
  }
  return scene;
}
