import { join } from "node:path";
import { importance, readNetwork, reliability } from "../dist/src/index.js";
import { randomStream } from "../dist/src/numeric/simulation/random.js";

const RISKS = 30;
const DRAWS = 10;
const CHANCES = { edge: 0.99, risk: 0.999 };

function seconds(work) {
  const start = performance.now();
  work();
  return (performance.now() - start) / 1000;
}

/** Each risk grows from a random edge to two, three or four that touch each other. */
function neighbouringRisks({ edges }, seed) {
  const random = randomStream(seed);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const risks = Array.from({ length: RISKS }, (_, at) => {
    const members = [pick(edges)];
    const size = pick([2, 3, 4]);
    while (members.length < size) {
      const nodes = members.flatMap(({ ends }) => ends);
      const near = edges.filter(({ ends }) => ends.some((end) => nodes.includes(end)));
      members.push(pick(near.filter((edge) => !members.includes(edge))));
    }
    return [`duct ${at + 1}`, members.map(({ name }) => name)];
  });
  return Object.fromEntries(risks);
}

export default async function ({ networks }) {
  const name = `Risks: germany50 with ${RISKS}, slowest of ${DRAWS} draws`;
  if (networks === undefined) return [{ name, skipped: "it needs the folder of networks" }];
  const plain = await readNetwork(join(networks, "topohub", "germany50.gml"));
  const routes = Array.from({ length: DRAWS }, (_, seed) => {
    const network = plain.withRisks(neighbouringRisks(plain, seed));
    return [network.between("7", "26"), network.allTerminal()];
  }).flat();
  const slowest = (ask) => Math.max(...routes.map((route) => seconds(() => ask(route))));
  const exact = slowest((route) => reliability(route, { ...CHANCES, method: "exact" }));
  const memory = process.resourceUsage().maxRSS / 1024;
  const ranked = slowest((route) => importance(route, CHANCES));
  return [
    { name: `${name}, exact reliability`, value: exact, unit: "s", target: { below: 5 } },
    { name: `${name}, peak memory`, value: memory, unit: "MB", target: { below: 1000 } },
    { name: `${name}, importance`, value: ranked, unit: "s" },
  ];
}
