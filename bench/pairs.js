// One site's row against a loop over `reliability`, and all pairs on real networks.
import { join } from "node:path";
import { pairs, readNetwork, reliability } from "../dist/src/index.js";
import { median, QNR, timed } from "./support/processes.js";

const ZOO = "topology-zoo/graphml";
const FILES = {
  SURFnet: `${ZOO}/Surfnet.graphml`,
  germany50: "topohub/germany50.gml",
  Cogentco: `${ZOO}/Cogentco.graphml`,
  Kdl: `${ZOO}/Kdl.graphml`,
};

function timeOf(work) {
  const start = performance.now();
  const result = work();
  return { result, seconds: (performance.now() - start) / 1000 };
}

/** The loop's time over the row's. Both must give the same numbers. */
function rowAgainstLoop(network, from) {
  const options = { edge: 0.99 };
  const others = network.nodes.map(({ id }) => id).filter((id) => id !== from);
  const loop = timeOf(() => others.map((to) => reliability(network.between(from, to), options)));
  const row = timeOf(() => pairs(network, { ...options, from }));
  others.forEach((to, at) => {
    const ratio = row.result.between(from, to).unreliability / loop.result[at].unreliability;
    if (!(Math.abs(ratio - 1) < 1e-11)) throw new Error(`The pair ${from}, ${to} differs.`);
  });
  return loop.seconds / row.seconds;
}

async function cogentcoRow(networks) {
  const network = await readNetwork(join(networks, FILES.Cogentco));
  const sources = network.nodes.filter((_, at) => at % 22 === 0);
  // The loop warms its code up by itself, and the row gets as many calls beforehand.
  for (const { id } of network.nodes) pairs(network, { edge: 0.99, from: id });
  return {
    name: `Cogentco: a loop over \`reliability\` against one row, both warm, median of ${sources.length} sites`,
    value: median(sources.map(({ id }) => rowAgainstLoop(network, id))),
    unit: "×",
    target: { atLeast: 20 },
  };
}

function command(networks, name, what, words, below) {
  const file = join(networks, FILES[name]);
  const flags = ["--edge", "0.99", "--method", "exact", ...words];
  const { status, seconds } = timed(process.execPath, [QNR, "pairs", file, ...flags]);
  if (status !== 0) throw new Error(`qnr pairs failed on ${name}.`);
  return { name: `\`qnr pairs\`, ${name}, ${what}`, value: seconds, unit: "s", target: { below } };
}

export default async function ({ networks }) {
  if (!networks) return [{ name: "Pairs on real networks", skipped: "needs --networks" }];
  return [
    await cogentcoRow(networks),
    command(networks, "SURFnet", "all pairs", [], 1),
    ...["germany50", "Cogentco", "Kdl"].map((name) => command(networks, name, "all pairs", [], 30)),
    command(networks, "Kdl", "one row", ["--from", "0"], 30),
    command(networks, "Kdl", "all pairs, with relays that fail", ["--node", "0.999"], 30),
  ];
}
