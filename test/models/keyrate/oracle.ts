// The protocol from its definition, sharing nothing with the product: list the paths, then sum over
// every way in which the edges can be ready earlier, ready now, or not ready.
export const PAPER = { generationProbability: 0.01, coherenceTime: 1, step: 1 / 1500 };

export function pathsOf({ network, terminals: [source, target] }) {
  const paths = [];
  const extend = (node, seen, trail) => {
    if (node === target) return void paths.push(trail);
    network.edges.forEach(({ ends }, edge) => {
      const next = ends[0] === node ? ends[1] : ends[1] === node ? ends[0] : undefined;
      if (next !== undefined && !seen.includes(next))
        extend(next, [...seen, next], [...trail, edge]);
    });
  };
  extend(source, [source], []);
  const text = (path) => path.map((edge) => String(edge).padStart(3, "0")).join();
  return paths.sort((a, b) => a.length - b.length || (text(a) < text(b) ? -1 : 1));
}

export function bb84(w) {
  const term = (x) => (x > 0 ? x * Math.log2(x / 2) : 0);
  return Math.max(0, 1 + term(1 - w) + term(1 + w));
}

/** A path's chance of delivering and its fresh visibility, from the attributes of its parts. */
export function noiseOf({ network, terminals }, path) {
  const edges = path.map((edge) => network.edges[edge]);
  const relays = [...new Set(edges.flatMap(({ ends }) => ends))]
    .filter((node) => !terminals.includes(node))
    .map((node) => network.nodes[node]);
  const product = (items, key) => items.reduce((all, item) => all * (item[key] ?? 1), 1);
  return {
    delivery: product(relays, "swapSuccess"),
    quality: product(edges, "linkVisibility") * product(relays, "swapNoise"),
  };
}

/** For each cut-off from 1 to `last`, in steps. `chances` are per edge, and `keep` is λ. */
export function enumerateProtocol(route, chances, keep, last) {
  const paths = pathsOf(route);
  const decayed = chances.map(() => 0);
  const rows = [];
  let [ended, success, weighted, time] = [0, 0, 0, 0];
  for (let t = 1; t <= last; t++) {
    const now = chances.map((p) => p * (1 - p) ** (t - 1));
    const cases = chances.map((p, edge) => [(1 - p) ** t, 1 - (1 - p) ** (t - 1), now[edge]]);
    let [mass, delivered] = [0, 0];
    const visit = (states) => {
      if (states.length < chances.length) {
        for (const state of [0, 1, 2])
          if (cases[states.length][state] > 0) visit([...states, state]);
        return;
      }
      const chosen = paths.find((path) => path.every((edge) => states[edge] > 0));
      if (!chosen || paths.some((path) => path.every((edge) => states[edge] === 1))) return;
      const weight = (state, edge) =>
        state === 1 && chosen.includes(edge) ? decayed[edge] : cases[edge][state];
      const { delivery, quality } = noiseOf(route, chosen);
      const chance = states.reduce((product, state, edge) => product * cases[edge][state], 1);
      mass += chance;
      delivered += chance * delivery;
      weighted += states.reduce(
        (all, state, edge) => all * weight(state, edge),
        delivery * quality,
      );
    };
    visit([]);
    ended += mass;
    success += delivered;
    time += t * mass;
    now.forEach((chance, edge) => (decayed[edge] = (decayed[edge] + chance) * keep));
    const waitingTime = (t * (1 - ended) + time) / success;
    const visibility = weighted / success;
    rows.push({
      mass,
      delivered,
      success,
      waitingTime,
      visibility,
      rate: success > 0 ? bb84(visibility) / waitingTime : 0,
    });
  }
  return rows;
}

/** The rate per step of a chain at every cut-off to `last`, one step at a time. */
export function stepChain(chances, decay, last, quality = 1) {
  const rates = new Float64Array(last + 1);
  const [ready, decayed] = [chances.map(() => 0), chances.map(() => 0)];
  let [success, weighted, duration] = [0, 0, 0];
  for (let t = 1; t <= last; t++) {
    duration += 1 - success;
    let [all, earlier, fresh] = [1, 1, 0];
    for (let edge = 0; edge < chances.length; edge++) {
      const now = chances[edge] * (1 - ready[edge]);
      fresh = fresh * (decayed[edge] + now) + earlier * now;
      earlier *= decayed[edge];
      all *= ready[edge] += now;
      decayed[edge] = (decayed[edge] + now) * Math.exp(-decay);
    }
    success = all;
    weighted += fresh;
    rates[t] =
      success > 1e-280
        ? (bb84(Math.min(1, (quality * weighted) / success)) * success) / duration
        : 0;
  }
  return rates;
}

export function argMax(values) {
  return values.reduce((best, value, at) => (value > values[best] ? at : best), 0);
}

/** Options that give edge number i the i-th chance, with steps of one second. */
export function withChances(route, chances, coherenceTime) {
  const generationProbability = (part) =>
    chances[route.parts.findIndex(({ name }) => name === part.name)];
  return { generationProbability, coherenceTime, step: 1 };
}

export function confirms({ rate, standardError }) {
  return { value: rate, standardError };
}
