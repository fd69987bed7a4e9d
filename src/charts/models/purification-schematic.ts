import { checkChoice } from "../../base/checks.js";
import type { Chart } from "../chart.js";
import type { Spot } from "../map/layout.js";
import { emptyScene, sceneSpec, type Scene } from "../map/scene.js";
import { themedChart } from "../spec.js";
import { COLORS, GREY, INK } from "../theme.js";

const STATE_RADIUS = 24;
const QUBIT_RADIUS = 9;
const HEAD = 9;

/** An arrow that keeps `gap` pixels away from both spots. */
function arrow({ strokes }: Scene, from: Spot, to: Spot, gap: number): void {
  const angle = Math.atan2(to.y - from.y, to.x - from.x);
  const moved = ({ x, y }: Spot, length: number, turn: number = 0): Spot => ({
    x: x + length * Math.cos(angle + turn),
    y: y + length * Math.sin(angle + turn),
  });
  const tip = moved(to, -gap);
  for (const start of [moved(from, gap), moved(tip, -HEAD, 0.4), moved(tip, -HEAD, -0.4)]) {
    strokes.push({ from: start, to: tip, paint: INK, width: 1.4 });
  }
}

function states(): Scene {
  const scene = emptyScene();
  const fresh = { x: 0, y: 110 };
  const prone = { x: 440, y: 110 };
  const purifying = { x: 220, y: 0 };
  const failed = { x: 220, y: 220 };
  const jumps: [Spot, Spot, string, Spot][] = [
    [fresh, prone, "r₂", { x: 130, y: 98 }],
    [prone, purifying, "r₄", { x: 342, y: 42 }],
    [prone, failed, "λ", { x: 342, y: 178 }],
    [purifying, fresh, "p r₃", { x: 92, y: 42 }],
    [purifying, failed, "(1 − p) r₃", { x: 260, y: 145 }],
    [failed, fresh, "r₁", { x: 98, y: 178 }],
  ];
  for (const [from, to, text, spot] of jumps) {
    arrow(scene, from, to, STATE_RADIUS + 3);
    scene.labels.push({ ...spot, text, size: 14 });
  }
  const looks: [Spot, string, string, string, Spot][] = [
    [fresh, "0", "fresh (up)", COLORS.blue, { x: -12, y: 150 }],
    [prone, "P", "prone to fail (up)", COLORS.blue, { x: 470, y: 150 }],
    [purifying, "R", "purifying (down)", COLORS.vermilion, { x: 220, y: -38 }],
    [failed, "F", "failed (down)", COLORS.vermilion, { x: 220, y: 258 }],
  ];
  for (const [spot, letter, text, color, beside] of looks) {
    const dot = { ...spot, shape: "circle", outline: color } as const;
    scene.dots.push({ ...dot, radius: STATE_RADIUS, paint: "white" });
    scene.labels.push(
      { ...spot, text: letter, size: 17, color },
      { ...beside, text, size: 12, color },
    );
  }
  return scene;
}

function protocol(): Scene {
  const { strokes, panels, dots, labels } = emptyScene();
  const kept = 60;
  const spent = 130;
  const message = 185;
  const qubit = (x: number, y: number): void => {
    const [shape, paint] =
      y === kept ? (["square", COLORS.blue] as const) : (["circle", COLORS.orange] as const);
    dots.push({ x, y, radius: QUBIT_RADIUS, shape, paint, outline: INK });
  };
  for (const [name, side] of [
    ["Module A", -1],
    ["Module B", 1],
  ] as const) {
    const x = 140 * side;
    const middle = 210 * side;
    const outer = { x: x + 18 * side, size: 12, align: side < 0 ? "right" : "left" } as const;
    panels.push({
      left: middle - 95,
      right: middle + 95,
      top: 0,
      bottom: 210,
      paint: GREY,
      width: 1.2,
    });
    labels.push(
      { x: middle, y: 20, text: name, size: 14 },
      { ...outer, y: kept, text: "circuit qubit" },
      { ...outer, y: (kept + spent) / 2, text: "1. local CNOT", color: GREY },
      { ...outer, y: spent, text: "network qubit" },
      { ...outer, y: message, text: "2. measure it", color: GREY },
    );
    for (const y of [kept, spent]) qubit(x, y);
    arrow({ strokes, panels, dots, labels }, { x, y: kept }, { x, y: spent }, QUBIT_RADIUS + 3);
    arrow({ strokes, panels, dots, labels }, { x, y: spent + 10 }, { x, y: message }, 2);
  }
  const across: [number, string, string, string][] = [
    [kept, COLORS.blue, "stored pair, fidelity f", "kept if the outcomes agree"],
    [spent, COLORS.orange, "second pair, fidelity f", "used up"],
    [message, GREY, "3. compare the outcomes", "classical channel"],
  ];
  for (const [y, paint, above, below] of across) {
    strokes.push({
      from: { x: -140, y },
      to: { x: 140, y },
      paint,
      width: 2,
      dashed: y === message,
    });
    labels.push(
      { x: 0, y: y - 12, text: above, size: 12 },
      { x: 0, y: y + 13, text: below, size: 11, color: GREY },
    );
  }
  return { strokes, panels, dots, labels };
}

/** A drawing of one round of purification between two modules, or of a link's four states. */
export function purificationSchematic(subject: "protocol" | "states"): Chart {
  return checkChoice(subject, "The subject of the schematic", ["protocol", "states"]) === "states"
    ? themedChart(
        sceneSpec(states()),
        "The four states of a purified link, and the rates between them",
      )
    : themedChart(sceneSpec(protocol()), "Two modules spend one entangled pair to purify another");
}
