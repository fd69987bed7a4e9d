import { join } from "node:path";
import { chain, delftGroningen, readNetwork, repair } from "../dist/src/index.js";

const PAPER = { repairTime: 7, multiplicity: 3 };

function seconds(work) {
  const start = performance.now();
  work();
  return (performance.now() - start) / 1000;
}

function figure5() {
  return [delftGroningen(), chain(6)].flatMap((route) =>
    Array.from({ length: 200 }, (_, at) => {
      const model = repair(route, { ...PAPER, breakProbability: (at + 0.5) / 200 });
      return [model.cor12, model.cor13, model.c3, model.d3];
    }),
  );
}

async function surfnet(networks) {
  const name = "Repair: three-step patterns of SURFnet, Delft to Groningen";
  if (networks === undefined) return [{ name, skipped: "it needs the folder of networks" }];
  const network = await readNetwork(join(networks, "topology-zoo", "graphml", "Surfnet.graphml"));
  const model = repair(network.between("Delft", "Groningen"), { ...PAPER, breakProbability: 0.1 });
  const time = seconds(() => model.patterns(3));
  const memory = process.resourceUsage().maxRSS / 1024;
  return [
    { name, value: time, unit: "s", target: { below: 10 } },
    { name: `${name}, peak memory`, value: memory, unit: "MB", target: { below: 1000 } },
    {
      name: "Repair: SURFnet, correlation at lag 10¹²",
      value: seconds(() => model.correlation(1e12)),
      unit: "s",
    },
  ];
}

async function kdl(networks) {
  const name = "Repair: all measures of Kdl, 11 to 70, estimated on one core";
  if (networks === undefined) return [{ name, skipped: "it needs the folder of networks" }];
  const network = await readNetwork(join(networks, "topology-zoo", "graphml", "Kdl.graphml"));
  const model = repair(network.between("11", "70"), { breakProbability: 0.001, repairTime: 10 });
  return [{ name, value: seconds(() => model.measures()), unit: "s", target: { below: 30 } }];
}

export default async function ({ networks }) {
  const model = repair(delftGroningen(), { ...PAPER, breakProbability: 0.1 });
  return [
    {
      name: "Repair: Fig. 5, two topologies at 200 break probabilities",
      value: seconds(figure5),
      unit: "s",
      target: { below: 1 },
    },
    ...(await surfnet(networks)),
    ...(await kdl(networks)),
    {
      name: "Repair: simulator on Delft–Groningen",
      value: 1e6 / seconds(() => model.simulate({ samples: 1e6 })),
      unit: "steps/s",
    },
  ];
}
