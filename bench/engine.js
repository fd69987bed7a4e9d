// The exact engine on the widest grids, and its start-up, all as whole processes run in turn.
import { join } from "node:path";
import { orderEdges } from "../dist/src/exact/order/edge-order.js";
import { grid } from "../dist/src/index.js";
import { checkAgreement, EDGE, runPeer } from "./support/peer.js";
import { hasGnuTime, measured, median, qnrReliability, timed } from "./support/processes.js";

/** The medians of `count` exact runs with the default memory budget. */
function exactly(words, count, qnr) {
  const options = ["--edge", String(EDGE), "--method", "exact"];
  const runs = Array.from({ length: count }, () =>
    qnrReliability([...words, ...options], measured, qnr),
  );
  return {
    seconds: median(runs.map((run) => run.seconds)),
    megabytes: median(runs.map((run) => run.megabytes)),
    value: runs[0].result.reliability,
  };
}

function costs(name, { seconds, megabytes }, targets = {}) {
  return [
    { name: `${name} time`, value: seconds, unit: "s", target: targets.seconds },
    { name: `${name} memory`, value: megabytes, unit: "MB", target: targets.megabytes },
  ];
}

function comparison(name, whose, ours, theirs, atLeast) {
  checkAgreement(name, ours.value, theirs.value);
  const ratio = theirs.seconds / ours.seconds;
  return [
    ...costs(`${name}: ${whose}`, theirs),
    { name: `${name}: time ratio`, value: ratio, unit: "×", target: { atLeast } },
  ];
}

function againstPeer(peer) {
  const name = "13×13 grid, all-terminal";
  const ours = exactly(["grid:13x13", "--all"], 3);
  const rows = costs(`${name}: our`, ours);
  if (!peer) return [...rows, { name: `${name}: peer`, skipped: "needs the peer's executable" }];
  const theirs = runPeer(peer, grid(13, 13).network.allTerminal(), orderEdges);
  return [...rows, ...comparison(name, "peer's", ours, theirs, 5)];
}

function againstRelease(release) {
  const name = "13×13 grid, corner to corner";
  const ours = exactly(["grid:13x13"], 3);
  const rows = costs(`${name}: our`, ours, { megabytes: { below: 300 } });
  if (!release) return [...rows, { name: `${name}: release`, skipped: "needs --release" }];
  const theirs = exactly(["grid:13x13"], 1, join(release, "dist/bin/qnr.js"));
  return [...rows, ...comparison(name, "the release's", ours, theirs, 2)];
}

function widest() {
  const targets = { seconds: { below: 180 }, megabytes: { below: 3072 } };
  return costs("15×15 grid, corner to corner: our", exactly(["grid:15x15"], 1), targets);
}

function startUp(networks) {
  const name = "Surfnet.graphml, Delft to Groningen, against `node -e 0`";
  if (!networks) return { name, skipped: "needs --networks" };
  const file = join(networks, "topology-zoo/graphml/Surfnet.graphml");
  const pairs = Array.from({ length: 21 }, () => [
    qnrReliability([file, "--from", "Delft", "--to", "Groningen", "--edge", "0.9"]).seconds,
    timed(process.execPath, ["-e", "0"]).seconds,
  ]);
  const [ours, bare] = [0, 1].map((side) => median(pairs.map((pair) => pair[side])));
  return { name, value: ours / bare, unit: "×", target: { below: 3 } };
}

export default async function ({ networks, peer, release }) {
  if (!hasGnuTime) return [{ name: "all cases", skipped: "needs GNU time, to read peak memory" }];
  return [...againstPeer(peer), ...againstRelease(release), ...widest(), startUp(networks)];
}
