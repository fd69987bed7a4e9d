import { grid, reliability } from "../dist/src/index.js";

function rareSuccess(name, route, edge) {
  const start = performance.now();
  const { reliability: value, interval } = reliability(route, { edge });
  const time = (performance.now() - start) / 1000;
  return [
    { name: `${name}, time`, value: time, unit: "s" },
    { name: `${name}, estimate`, value, unit: "" },
    { name: `${name}, half the interval`, value: (100 * (interval[1] - value)) / value, unit: "%" },
  ];
}

export default function () {
  const square = grid(30, 30);
  return [
    ...rareSuccess("Rare success: 30×30, corner to corner at 0.3", square, 0.3),
    ...rareSuccess("Rare success: 30×30, all-terminal at 0.5", square.network.allTerminal(), 0.5),
  ];
}
