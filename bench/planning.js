import { join } from "node:path";
import {
  compareDevices,
  costCurve,
  edgeLength,
  exponential,
  grid,
  importance,
  minimalCuts,
  planRedundancy,
  readNetwork,
  survivalSignature,
} from "../dist/src/index.js";
import { toChance } from "../dist/src/numeric/chance.js";
import { withRounding } from "../dist/src/planning/design/goal.js";
import { improve, settle } from "../dist/src/planning/design/local-search.js";
import { poseProblem } from "../dist/src/planning/design/problem.js";
import { randomStream } from "../dist/src/numeric/simulation/random.js";

function row(name, work, target) {
  const start = performance.now();
  const result = work();
  const standing = result.optimal === undefined ? "" : result.optimal ? " (proved)" : " (no proof)";
  return { name: name + standing, value: (performance.now() - start) / 1000, unit: "s", target };
}

/** How much dearer than a proved optimum the heuristic alone is, on a tenth of the usual work. */
function gap(route, options, target) {
  const optimum = planRedundancy(route, { ...options, target });
  if (!optimum.optimal) return [];
  const { space, work } = poseProblem(route, options, "the benchmark");
  const goal = withRounding({ target: toChance(target, "The target") });
  const found = improve(space, goal, settle(space, goal, space.cheapest), {
    rounds: Infinity,
    random: randomStream(1),
    mayGoOn: () => space.work < work / 10,
  });
  return [Math.max(0, 100 * (found.cost / optimum.cost - 1))];
}

/** Every question on a network that strains the exact engine, or is past it. */
function atSize(system, { devices }) {
  const limit = { below: 30 };
  const chances = { edge: 0.99, node: system.terminals.length === 2 ? 0.999 : undefined };
  const law = exponential(0.5);
  const offers = {
    perfect: { law, price: 10, multiplicity: 3 },
    cheap: { law, price: 4.5, initial: 0.5 },
  };
  const questions = {
    importance: () => importance(system, chances),
    "100 likeliest cuts": () => minimalCuts(system, { ...chances, count: 100 }),
    "plan for 0.9999": () => planRedundancy(system, { edge: 0.9, target: 0.9999 }),
    ...(devices && { "two kinds of device": () => compareDevices(system, offers) }),
  };
  return Object.entries(questions).map(([name, work]) =>
    row(`${system.name}: ${name}`, work, limit),
  );
}

export default async function ({ networks }) {
  if (!networks) return [{ name: "planning on SURFnet", skipped: "no folder of networks" }];
  const network = await readNetwork(join(networks, "topology-zoo/graphml/Surfnet.graphml"));
  const route = network.between("Delft", "Groningen");
  const chances = { edge: 0.8, node: 0.99 };
  const options = { edge: 0.8, cost: (edge) => 10 + edgeLength(network, edge) };
  const limit = { below: 10 };
  const rows = [
    row("SURFnet: importance of all parts", () => importance(route, chances)),
    row("SURFnet: 1000 likeliest cuts", () => minimalCuts(route, { ...chances, count: 1000 })),
    row("SURFnet: signature of edges and nodes", () => survivalSignature(route, { node: "node" })),
    ...[route, network.allTerminal()].flatMap((system) => [
      row(
        `${system.name}: plan for 0.9999`,
        () => planRedundancy(system, { ...options, target: 0.9999 }),
        limit,
      ),
      row(
        `${system.name}: plan for 0.9999, equal prices`,
        () => planRedundancy(system, { edge: 0.8, target: 0.9999 }),
        limit,
      ),
      row(
        `${system.name}: plan for a budget`,
        () => planRedundancy(system, { ...options, budget: 6000 }),
        limit,
      ),
      row(`${system.name}: cost curve`, () => costCurve(system, options)),
    ]),
  ];
  const gaps = ["Groningen", "Maastricht", "Enschede"].flatMap((end) =>
    [0.99, 0.9999, 0.999999].flatMap((target) =>
      gap(network.between("Delft", end), options, target),
    ),
  );
  const name = `SURFnet: heuristic alone over the optimum, worst of ${gaps.length} proved plans`;
  const kdl = await readNetwork(join(networks, "topology-zoo/graphml/Kdl.graphml"));
  const large = grid(30, 30);
  return [
    ...rows,
    { name, value: Math.max(...gaps), unit: "%", target: { below: 1 } },
    ...[kdl.between("11", "70"), kdl.allTerminal()].flatMap((one) =>
      atSize(one, { devices: true }),
    ),
    ...[large, large.network.allTerminal()].flatMap((one) => atSize(one, { devices: false })),
  ];
}
