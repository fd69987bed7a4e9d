// Configurations from their definition: every state of every part.

/** Calls `visit` with one state of each part, as [value, chance, …], and the product of their chances. */
export function eachCase(statesOfParts, visit, chosen = [], chance = 1) {
  if (chosen.length === statesOfParts.length) return void visit(chosen, chance);
  for (const state of statesOfParts[chosen.length]) {
    if (state[1] > 0) eachCase(statesOfParts, visit, [...chosen, state], chance * state[1]);
  }
}

/** The states of `count` connections that each work with this chance. */
export function binomialStates({ works, fails }, count = 1) {
  let chances = [1];
  for (let added = 0; added < count; added++) {
    chances = [...chances, 0].map((chance, n) => chance * fails + (chances[n - 1] ?? 0) * works);
  }
  return chances.map((chance, n) => [n, chance]);
}

/** Per edge of the network, its working connections unless a node or a risk takes it down. */
export function usable({ network: { edges, nodes, risks } }, counts) {
  const failed = risks.filter((_, risk) => !counts[edges.length + nodes.length + risk]);
  const isUp = (node) =>
    counts[edges.length + node] && !failed.some((risk) => risk.nodes.includes(node));
  return edges.map(({ ends }, edge) =>
    ends.every(isUp) && !failed.some((risk) => risk.edges.includes(edge)) ? counts[edge] : 0,
  );
}

/** With p = 0.2 and τ = 3 a part works 4/7 of the time. A state is [now, chance, a step earlier]. */
export const REPAIRED = { breakProbability: 0.2, repairTime: 3 };
export const TWO_STEPS = [
  [1, 3.2 / 7, 1],
  [0, 0.8 / 7, 1],
  [1, 0.8 / 7, 0],
  [0, 2.2 / 7, 0],
];
export const NEVER_FAILS = [[1, 1, 1]];
