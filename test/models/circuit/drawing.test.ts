import { parse, View } from "vega";
import { compile } from "vega-lite";
import { describe, expect, it } from "vitest";
import { LimitError } from "../../../src/base/errors.js";
import { Chart } from "../../../src/charts/chart.js";
import { layOutCircuit, reach } from "../../../src/charts/models/circuit-layout.js";
import { circuitChart } from "../../../src/charts/models/circuit.js";
import { reliabilityCircuit } from "../../../src/models/circuit/reliability-circuit.js";
import { sectionsOf } from "../../../src/display/sections.js";
import { bridge, chain, grid } from "../../../src/network/built-ins.js";
import { Network } from "../../../src/network/network.js";

const circuit = reliabilityCircuit(bridge(), { edge: 0.9 });
const reversible = reliabilityCircuit(chain(2), { edge: 0.9, reversible: true });
const signs = ({ columns }) =>
  columns.map((column) => column.map(({ label, shape }) => label ?? shape).join("+")).join(" ");

describe("the layout", () => {
  it("shows the paper's figures", () => {
    expect(signs(layOutCircuit(circuit, 0))).toBe("U_edge+U_node C not meter");
    const qcOr = layOutCircuit(circuit.stage("qc-or"), 0);
    expect(signs(qcOr)).toBe("not not H meter |0⟩");
    expect(qcOr.columns[0][0]).toMatchObject({ controls: [0, 1], openControls: [2], first: 3 });
    const { frames } = layOutCircuit(circuit.stage("reachability"), 0);
    expect(frames).toMatchObject([{ from: 0, to: 10, times: 3 }]);
  });

  it("frames the Grover iterate, and marks its inverses", () => {
    const layout = layOutCircuit(reversible.amplified(4), 0);
    expect(signs(layout)).toBe("U_edge+U_node C U_w C† U†_edge S_0 U_edge C not meter");
    expect(layout.frames).toMatchObject([{ from: 1, to: 7, times: 4 }]);
  });

  it("shows every gate two levels down, and none over another", () => {
    const opened = reversible.amplified(1);
    const { columns } = layOutCircuit(opened, 2);
    expect(columns.flat()).toHaveLength(opened.counts.gates + 1);
    for (const column of columns) {
      const spans = column.map(reach).sort((a, b) => a[0] - b[0]);
      spans.slice(1).forEach(([top], at) => expect(top).toBeGreaterThan(spans[at][1]));
    }
  });

  it("bundles the registers of a large network, and refuses its details", () => {
    const large = reliabilityCircuit(grid(30, 30), { edge: 0.9 });
    expect(layOutCircuit(large, 0).wires.map(({ size }) => size)).toEqual([1740, 1, 898, 1, 1, 1]);
    expect(() => circuitChart(large, { levels: 2 })).toThrow(LimitError);
    expect(sectionsOf(large.stage("reachability"))[0]).toMatch(/would pass the limit/);
  });
});

describe("the drawing", () => {
  it("renders, with a user's names as text", async () => {
    const network = new Network({ name: '<i>"', edges: [["<b>", "a.b['"]] });
    const { spec } = circuitChart(reliabilityCircuit(network.allTerminal(), { edge: 0.9 }), {
      levels: 2,
    });
    const svg = await new View(parse(compile(spec).spec), { renderer: "none" }).toSVG();
    for (const text of ["&lt;b&gt;", "a.b['", "2.498"]) expect(svg).toContain(`>${text}</text>`);
    expect(svg).not.toMatch(/NaN|undefined|<i>/);
  });

  it("needs a circuit", () => {
    expect(() => circuitChart(bridge())).toThrow(/a Route, but it must be a quantum circuit/);
  });
});

describe("results display", () => {
  it("with their numbers", () => {
    expect(sectionsOf(circuit)[0]).toBeInstanceOf(Chart);
    const nearlyCertain = reliabilityCircuit(chain(1), { edge: { fails: 1e-20 } });
    expect(sectionsOf(nearlyCertain.run())[0]).toContain("reliability 1 − 1e-20");
    expect(sectionsOf(reversible.amplified(1).run())[2].columns).not.toContain("history");
    expect(sectionsOf(reversible.estimateAmplitude())[0]).toMatch(/95 % interval .* oracle calls/);
    expect(sectionsOf(circuit.resources())[1].column("CNOT")[0]).toBe(56000);
  });
});
