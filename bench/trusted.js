import { join } from "node:path";
import { grid, readNetwork, trustedRelays } from "../dist/src/index.js";

const ROUTES = [
  ["SURFnet", "topology-zoo/gml/Surfnet.gml", "Delft", "Groningen"],
  ["germany50", "topohub/germany50.gml", "7", "26"],
  ["Kdl", "topology-zoo/gml/Kdl.gml", "11", "70"],
];
const FAILING = { keyRate: 1000, demand: 1000, edge: 0.99, node: 0.999 };

function timed(name, route, options, target) {
  const start = performance.now();
  const { method } = trustedRelays(route, options);
  const value = (performance.now() - start) / 1000;
  const how = method === "exact" ? "exact" : "partly simulated, one thread";
  return { name: `${name} (${how})`, value, unit: "s", target };
}

export default async function ({ networks }) {
  const rows = [
    timed("Trusted relays on a 4×4 grid, edges at 0.9", grid(4, 4), {
      keyRate: 1000,
      demand: 1000,
      edge: 0.9,
    }),
  ];
  for (const [label, file, from, to] of ROUTES) {
    const name = `Trusted relays on ${label} with a demand, edges at 0.99 and nodes at 0.999`;
    if (networks) {
      const network = await readNetwork(join(networks, file));
      rows.push(timed(name, network.between(from, to), FAILING, { below: 30 }));
    } else rows.push({ name, skipped: `it needs ${file}` });
  }
  return rows;
}
