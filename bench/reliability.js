// Growth with length, refusal and rare failures, all as whole `qnr` processes.
import { QNR, qnrReliability, timed } from "./support/processes.js";

function longNetworks() {
  return [
    ["chain of 10,000 edges", "chain:10000"],
    ["chain of 100,000 edges", "chain:100000"],
    ["ladder of 10,000 edges", "grid:2x3334"],
    ["ladder of 100,000 edges", "grid:2x33334"],
  ].map(([name, network]) => ({
    name,
    value: qnrReliability([network, "--edge", "0.999"]).seconds,
    unit: "s",
  }));
}

function refusal(network) {
  const run = timed(process.execPath, [
    QNR,
    "reliability",
    network,
    "--edge",
    "0.9",
    "--method",
    "exact",
  ]);
  if (run.status !== 2) throw new Error(`${network} was not refused.`);
  return { name: `${network}, \`--method exact\`: refused after`, value: run.seconds, unit: "s" };
}

function rareFailures() {
  const { seconds, result } = qnrReliability(["grid:30x30", "--edge-failure", "1e-6"]);
  // Either corner can lose its two edges. The next term is about a millionth of that.
  const expected = 2 * 1e-6 ** 2;
  const [low, high] = result.unreliabilityInterval;
  const percent = (name, share) => ({
    name,
    value: (100 * share) / expected,
    unit: "%",
    target: { below: 5 },
  });
  return [
    { name: "30×30 grid, edges failing at 1e-6", value: seconds, unit: "s", target: { below: 60 } },
    percent("its error against 2q²", Math.abs(result.unreliability - expected)),
    percent("half its 95 % interval", (high - low) / 2),
  ];
}

export default async function () {
  return [...longNetworks(), refusal("grid:16x16"), refusal("grid:30x30"), ...rareFailures()];
}
