// Derivations, limits and series, large polynomials, their evaluation, and how soon a hopeless one is refused.
import { join } from "node:path";
import {
  aging,
  block,
  bridge,
  delftGroningen,
  exponential,
  grid,
  indicator,
  LimitError,
  polynomial,
  readNetwork,
} from "../dist/src/index.js";

function timed(name, work, target) {
  const start = performance.now();
  work();
  return { name, value: (performance.now() - start) / 1000, unit: "s", target };
}

function refuse(work) {
  try {
    work();
  } catch (error) {
    if (error instanceof LimitError) return;
    throw error;
  }
  throw new Error("The expansion was not refused.");
}

async function surfnet(networks) {
  const name = "Surfnet.graphml, Delft to Groningen: polynomial in e and n";
  if (!networks) return { name, skipped: "needs --networks" };
  const network = await readNetwork(join(networks, "topology-zoo/graphml/Surfnet.graphml"));
  return timed(name, () => polynomial(network.between("Delft", "Groningen"), { node: "n" }));
}

function failureRate() {
  const life = aging(delftGroningen(), { edge: block(3, exponential("k")) });
  const name = "Delft–Groningen, 3 connections per edge";
  const target = { below: 1 };
  return [
    timed(`${name}: failure rate`, () => life.hazardFormula()),
    timed(
      `${name}: failure rate and its limit`,
      () => life.hazardFormula().limit("t", Infinity),
      target,
    ),
    timed(
      `${name}: failure rate and its sixth-order series`,
      () => life.hazardFormula().series("t", { order: 6 }),
      target,
    ),
  ];
}

export default async function ({ networks }) {
  const rows = [
    timed("bridge: derivation, with loading nerdamer", () => indicator(bridge())),
    ...failureRate(),
    timed("grid:6x6: polynomial in e", () => polynomial(grid(6, 6))),
    timed("grid:6x6: polynomial in e and n", () => polynomial(grid(6, 6), { node: "n" })),
    timed("grid:8x8: polynomial in e", () => polynomial(grid(8, 8))),
    await surfnet(networks),
  ];
  const at = polynomial(grid(6, 6)).compile("e");
  const points = Array.from({ length: 500 }, (_, index) => index / 499);
  return [
    ...rows,
    timed("grid:6x6: its polynomial at 500 points", () => points.forEach((e) => at(e))),
    timed(
      "grid:6x6, per component: refused after",
      () => refuse(() => polynomial(grid(6, 6), { perComponent: true })),
      { below: 1 },
    ),
  ];
}
