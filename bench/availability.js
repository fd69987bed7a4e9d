import { join } from "node:path";
import { availability, delftGroningen, grid, readNetwork } from "../dist/src/index.js";

const DATA_SHEET = { mtbf: "1 year", mttr: "12 h" };

function seconds(work) {
  const start = performance.now();
  work();
  return (performance.now() - start) / 1000;
}

async function onZoo(networks, file, ends, target) {
  const which = ends ? ends.join(" to ") : "all-terminal";
  const name = `Availability with outage frequency: ${file}, ${which}`;
  if (networks === undefined) return { name, skipped: "it needs the folder of networks" };
  const network = await readNetwork(join(networks, "topology-zoo", "graphml", `${file}.graphml`));
  const route = ends ? network.between(...ends) : network.allTerminal();
  const value = seconds(
    () => availability(route, { ...DATA_SHEET, method: "exact" }).outageFrequency,
  );
  return { name, value, unit: "s", target };
}

export default async function ({ networks }) {
  const model = availability(delftGroningen(), DATA_SHEET);
  return [
    await onZoo(networks, "Cogentco", ["0", "100"], { below: 2 }),
    await onZoo(networks, "Cogentco", undefined, { below: 2 }),
    await onZoo(networks, "Kdl", ["11", "70"]),
    {
      name: "Availability: 20×20 grid, corner to corner, estimated on one thread",
      value: seconds(() => availability(grid(20, 20), DATA_SHEET).outageFrequency),
      unit: "s",
    },
    {
      name: "Availability: event simulator on Delft–Groningen, lognormal repairs",
      value: 1e6 / seconds(() => model.simulate({ repairLaw: "lognormal", samples: 1e6 })),
      unit: "years/s",
    },
  ];
}
