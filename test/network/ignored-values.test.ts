import { describe, expect, it, vi } from "vitest";
import { bridge, InputError, Network, planRedundancy, reliability } from "../../src/index.js";

const edges = [["a", "b"]];
const network = new Network({ edges });

describe("a value that has never had an effect is refused", () => {
  it.each([
    [
      "a misspelt key of a network",
      () => new Network({ edges, node: ["a", "b", "c"] }),
      /"node".*"nodes"/,
    ],
    [
      "a third entry of a pair",
      () => new Network({ edges: [["a", "b", 0.5]] }),
      /Edge 1.*0\.5.*reliability/,
    ],
    [
      "a misspelt key of a chance",
      () => reliability(bridge(), { edge: { fails: 0.1, wroks: 0.5 } }),
      /"wroks".*"works"/,
    ],
    ["a number from mapEdges", () => network.mapEdges(() => 0.9), /mapEdges.*"a–b" is 0\.9/],
    ["text from mapNodes", () => network.mapNodes(() => "Delft"), /mapNodes.*"a" is "Delft"/],
    ["a promise from mapEdges", () => network.mapEdges(async () => ({ cost: 1 })), /Promise/],
  ])("%s", (_, attempt, message) => {
    expect(attempt).toThrow(InputError);
    expect(attempt).toThrow(message);
  });
});

describe("what a released program could have relied on earns a warning", () => {
  it("a key of its own on a network", () => {
    expect(new Network({ edges, directed: false }).warnings).toEqual([
      expect.stringContaining('"directed"'),
    ]);
  });

  it("a key of its own on a chance, wherever that is given", () => {
    const edge = { fails: 0.1, vendor: "x" };
    const printed = vi.spyOn(console, "warn").mockImplementation(() => undefined);
    const warning = [expect.stringContaining('"vendor"')];
    expect(reliability(bridge(), { edge }).warnings).toEqual(warning);
    expect(network.mapEdges(() => ({ reliability: edge })).warnings).toEqual(warning);
    expect(printed).not.toHaveBeenCalled();

    planRedundancy(bridge(), { edge: 0.9, target: edge });
    expect(printed.mock.calls).toEqual([warning]);
    printed.mockRestore();
  });

  it("a name for a node, which goes by its label", () => {
    const named = new Network({ nodes: [{ id: "a", name: "Delft" }, "b"], edges });
    expect(named.warnings).toEqual([expect.stringMatching(/"Delft".*"label"/)]);
    expect(network.mapNodes(() => ({ name: "Delft" })).warnings).toEqual(named.warnings);
  });
});

it("takes copies and callbacks that change nothing without a word", () => {
  const { network: labelled } = bridge();
  expect(new Network({ ...labelled }).warnings).toEqual([]);
  expect(labelled.mapEdges((edge) => edge.length && { cost: 1 }).warnings).toEqual([]);
  expect(labelled.mapNodes((node) => ({ ...node, label: `${node.id}!` })).warnings).toEqual([]);
});
