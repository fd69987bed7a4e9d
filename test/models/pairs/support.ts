import fc from "fast-check";
import { chance, routes, routesWithRisks } from "../../support/systems.js";

/** Networks with options in which some nodes have their own chance, and the others a relay's. */
function withOptions(systems) {
  return systems.chain((route) =>
    fc
      .tuple(fc.tuple(...route.parts.map(() => fc.option(chance, { freq: 2 }))), chance, chance)
      .map(([own, edge, node]) => {
        const named = route.parts.flatMap(({ name }, at) => (own[at] ? [[name, own[at]]] : []));
        const options = { edge, node, risk: 0.8, parts: Object.fromEntries(named) };
        return { network: route.network, options };
      }),
  );
}

export const questions = (size) => withOptions(routes(size));
export const questionsWithRisks = (size) => withOptions(routesWithRisks(size));

export function idPairs({ nodes }) {
  return nodes.flatMap((a, at) => nodes.slice(at + 1).map((b) => [a.id, b.id]));
}
