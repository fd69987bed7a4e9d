// Timelines: a row for each history, with a bar for each stretch of steps in one state.
import type { ConnectionCases } from "../../models/repair/exact/cases.js";
import type { RepairTimeline } from "../../models/repair/simulate/timeline.js";
import { formatNumber } from "../../numeric/format.js";
import type { Chart, ChartSpec } from "../chart.js";
import { heading, themedChart, tooltipLine } from "../spec.js";
import { COLORS, INK } from "../theme.js";

const STATES = { working: COLORS.blue, "partly working": "#b5dcf4", broken: COLORS.vermilion };
type State = keyof typeof STATES;

/** Steps count from 1, and a step reaches half a unit to each side. */
interface Stretch {
  readonly row: string;
  readonly from: number;
  readonly to: number;
  readonly state: State;
}

const MOST_ROWS = 30;
const MOST_STEPS = 500;

function stretchesOf(row: string, states: readonly State[]): Stretch[] {
  const starts = [...states.keys()].filter((step) => states[step] !== states[step - 1]);
  return starts.map((start, at) => {
    const end = starts[at + 1] ?? states.length;
    return { row, from: start + 0.5, to: end + 0.5, state: states[start] };
  });
}

function rowChannel(rows: readonly string[], title: string): ChartSpec {
  const scale = { domain: rows, paddingInner: 0.25, paddingOuter: 0.2 };
  return {
    field: "row",
    type: "nominal",
    title,
    scale,
    axis: { ticks: false, domain: false, labelPadding: 6 },
  };
}

function bars(
  stretches: readonly Stretch[],
  y: ChartSpec,
  x: ChartSpec,
  mark: ChartSpec = {},
): ChartSpec {
  const shown = Object.entries(STATES).filter(([state]) =>
    stretches.some((s) => s.state === state),
  );
  const scale = { domain: shown.map(([state]) => state), range: shown.map(([, color]) => color) };
  return {
    data: { values: stretches },
    mark: { type: "bar", ...mark },
    encoding: {
      y,
      x: { field: "from", type: "quantitative", ...x },
      x2: { field: "to" },
      color: { field: "state", type: "nominal", title: null, scale },
      tooltip: [tooltipLine("row", "row"), tooltipLine("state", "state")],
    },
  };
}

function stepAxis(title: string, first: number, last: number): ChartSpec {
  const scale = { domain: [first - 0.5, last + 0.5], nice: false, zero: false };
  return { title, scale, axis: { grid: false, tickMinStep: 1 } };
}

export function timelineChart({ system, seed, pattern, parts }: RepairTimeline): Chart {
  const steps = Math.min(pattern.length, MOST_STEPS);
  const shown = parts.slice(0, MOST_ROWS);
  let whole = "system";
  while (shown.some(({ name }) => name === whole)) whole = `whole ${whole}`;
  const stretches = [
    ...stretchesOf(
      whole,
      Array.from(pattern.slice(0, steps), (sign) => (sign === "+" ? "working" : "broken")),
    ),
    ...shown.flatMap(({ name, multiplicity, working }) =>
      stretchesOf(
        name,
        working.slice(0, steps).map((count) => {
          if (count === 0) return "broken";
          return count < multiplicity ? "partly working" : "working";
        }),
      ),
    ),
  ];
  const notes = [
    `seed ${seed}`,
    ...(steps < pattern.length ? [`the first ${steps} of ${pattern.length} steps`] : []),
    ...(shown.length < parts.length ? [`the first ${shown.length} of ${parts.length} parts`] : []),
  ];
  const rows = [whole, ...shown.map(({ name }) => name)];
  const spec = {
    ...heading({ title: system, subtitle: `One simulated history, ${notes.join(", ")}` }),
    width: 520,
    height: 22 * rows.length,
    ...bars(stretches, rowChannel(rows, "Part"), stepAxis("Time (steps)", 1, steps)),
  };
  return themedChart(spec, `When ${system} and its parts work, over ${steps} steps`);
}

/** Each repair is drawn whole, also where it reaches past the pattern, and its steps are numbered. */
export function casesChart({ pattern, repairTime, cases }: ConnectionCases): Chart {
  const rows = cases.map(
    ({ probability }, at) => `case ${at + 1}: ${formatNumber(probability, 3)}`,
  );
  const { length } = cases[0].phases;
  const cells = cases.flatMap(({ phases }, at) => {
    const first = phases[0];
    const last = phases[length - 1];
    const before = Array.from({ length: Math.max(0, first - 1) }, (_, step) => step + 1);
    const after = Array.from(
      { length: last > 0 ? repairTime - last : 0 },
      (_, step) => last + step + 1,
    );
    return [...before, ...phases, ...after].map((phase, position) => {
      const step = position - before.length + 1;
      const state: State = phase === 0 ? "working" : "broken";
      return {
        row: rows[at],
        step,
        from: step - 0.5,
        to: step + 0.5,
        state,
        label: phase === 0 ? "+" : phase,
      };
    });
  });
  const [first, last] = [Math.min, Math.max].map((end) => end(...cells.map(({ step }) => step)));
  const y = rowChannel(rows, "Case: chance");
  const x = (field: string): ChartSpec => ({ field, type: "quantitative" });
  const spec = {
    ...heading({
      title: `One connection showing ${pattern.replaceAll("-", "−").replace(/(?<=[+−*}])(?=[+−*])/g, " ")}`,
      subtitle: `The frame holds the pattern; numbers count the steps of a repair, τ = ${repairTime}`,
    }),
    width: Math.min(900, Math.max(420, 20 * (last - first + 1))),
    height: 30 * rows.length + 10,
    layer: [
      bars(cells, y, stepAxis("Time (steps)", first, last), { stroke: "white", strokeWidth: 1 }),
      {
        data: { values: last - first < 60 ? cells : [] },
        mark: { type: "text", color: "white" },
        encoding: { y, x: x("step"), text: { field: "label" } },
      },
      {
        data: { values: [{ from: 0.5, to: length + 0.5 }] },
        mark: { type: "rect", filled: false, stroke: INK, strokeWidth: 2 },
        encoding: { x: x("from"), x2: { field: "to" } },
      },
    ],
  };
  return themedChart(spec, `The ways in which one connection can show the pattern ${pattern}`);
}
