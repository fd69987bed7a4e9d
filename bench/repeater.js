import {
  bestCutoffs,
  bestProtocol,
  elementaryLink,
  Network,
  protocolRate,
  swap,
} from "../dist/src/index.js";

const LENGTHS = [40, 85, 60, 110, 35, 70, 95, 50];

function threeLevels(generationProbability, cutoffs) {
  return cutoffs.reduce(
    (half, cutoff) => swap(half, half, { success: 0.5, cutoff }),
    elementaryLink({ generationProbability, visibility: 0.98 }),
  );
}

/** `holds` makes sure that the time is that of a right answer. */
function timed(name, work, holds, target) {
  const start = performance.now();
  const result = work();
  const value = (performance.now() - start) / 1000;
  if (!holds(result)) throw new Error(`${name} gave a wrong result: ${JSON.stringify(result)}`);
  return { name, value, unit: "s", target };
}

function eightLinks(options) {
  const edges = LENGTHS.map((length, at) => ({ source: `${at}`, target: `${at + 1}`, length }));
  return bestProtocol(new Network({ edges }).between(0, LENGTHS.length), options);
}

export default function () {
  const isChecked = ({ numericalError }) => numericalError <= 1e-9;
  const hasKey = ({ rate }) => rate > 0;
  const rateOf = (p, cutoffs) =>
    protocolRate(threeLevels(p, cutoffs), { step: 1, coherenceTime: 40 / p });
  return [
    timed(
      "Three levels of swaps at P_gen = 0.001",
      () => rateOf(1e-3, [1700, 3200, 5500]),
      isChecked,
      { below: 0.2 },
    ),
    timed(
      "Three levels at P_gen = 0.0001",
      () => rateOf(1e-4, [17_000, 32_000, 55_000]),
      (result) => isChecked(result) && Math.abs(result.waitingTime / 500855.0486629513 - 1) < 1e-9,
      { below: 1 },
    ),
    timed("Three levels at P_gen = 1e-9", () => rateOf(1e-9, [1.7e9, 3.2e9, 5.5e9]), isChecked),
    timed(
      "Their three best cut-offs at P_gen = 0.01",
      () =>
        bestCutoffs(threeLevels(0.01, [Infinity, Infinity, Infinity]), {
          step: 1,
          coherenceTime: 4000,
        }),
      hasKey,
      { below: 1 },
    ),
    timed(
      "Best protocol for eight links of 35 to 110 km",
      () => eightLinks({ linkVisibility: 0.99, swapSuccess: 0.5, coherenceTime: 1 }),
      hasKey,
      { below: 30 },
    ),
    timed(
      "The same with links of visibility 0.96, which need distillation",
      () => eightLinks({ linkVisibility: 0.96, swapSuccess: 0.8, coherenceTime: 20 }),
      hasKey,
      { below: 30 },
    ),
  ];
}
