// Survival and density by enumerating every part's number of working connections.
import { structureFunction } from "../../../src/network/shape.js";

export function choose(n, k) {
  return k === 0 ? 1 : (choose(n - 1, k - 1) * n) / k;
}

function binomial(n, k, p) {
  return k > n ? 0 : choose(n, k) * p ** k * (1 - p) ** (n - k);
}

function countChances({ multiplicity, law, initial }, t) {
  const counts = Array.from({ length: multiplicity + 1 }, (_, count) => count);
  const start = Array.isArray(initial)
    ? initial
    : counts.map((n) => binomial(multiplicity, n, initial));
  return counts.map((k) =>
    start.reduce((sum, q, n) => sum + q * binomial(n, k, law.survival(t)), 0),
  );
}

/** The least capacity over all cuts between the two terminals. */
function leastCut({ network: { edges, nodes, risks }, terminals: [from, to] }, stated) {
  const counts = [...stated];
  risks.forEach((risk, at) => {
    if (stated[edges.length + nodes.length + at] > 0) return;
    for (const edge of risk.edges) counts[edge] = 0;
    for (const node of risk.nodes) counts[edges.length + node] = 0;
  });
  let least = Infinity;
  for (let side = 0; side < 2 ** nodes.length; side++) {
    if ((side >> from) & 1 || !((side >> to) & 1)) continue;
    const crosses = ({ ends: [a, b] }) =>
      ((side >> a) ^ (side >> b)) & 1 && counts[edges.length + a] && counts[edges.length + b];
    least = Math.min(
      least,
      edges.reduce((sum, edge, at) => sum + (crosses(edge) ? counts[at] : 0), 0),
    );
  }
  return least;
}

export function enumerateAging({ system, blocks, flux }, t) {
  const works =
    flux === 1 ? structureFunction(system) : (counts) => leastCut(system, counts) >= flux;
  const chances = blocks.map((block) => (block ? countChances(block, t) : [0, 1]));
  const counts = blocks.map(() => 0);
  const total = { survival: 0, density: 0 };
  const visit = (part, weight) => {
    if (weight === 0) return;
    if (part < blocks.length) {
      return chances[part].forEach((chance, count) => {
        counts[part] = count;
        visit(part + 1, weight * chance);
      });
    }
    if (!works(counts)) return;
    total.survival += weight;
    blocks.forEach((block, at) => {
      if (!block || counts[at] === 0 || works(counts.with(at, counts[at] - 1))) return;
      total.density += weight * counts[at] * block.law.hazard(t);
    });
  };
  visit(0, 1);
  return total;
}
