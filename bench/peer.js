// The exact engine against reliability_tdzdd (github.com/junkawahara/reliability_tdzdd), in turn.
import { join } from "node:path";
import { orderEdges } from "../dist/src/exact/order/edge-order.js";
import { grid, readNetwork } from "../dist/src/index.js";
import { checkAgreement, EDGE, PEER_LIMIT_GB, runPeer } from "./support/peer.js";
import { hasGnuTime, measured, median, qnrReliability } from "./support/processes.js";

const gridCase = (size, all, targets) => ({
  name: `${size}×${size} grid, ${all ? "all-terminal" : "corner to corner"}`,
  words: [`grid:${size}x${size}`, ...(all ? ["--all"] : [])],
  route: all ? grid(size, size).network.allTerminal() : grid(size, size),
  ...targets,
});

function compare({ name, words, route, faster, smaller, within }, peer) {
  const runs = [1, 2, 3].map(() =>
    qnrReliability([...words, "--edge", String(EDGE), "--method", "exact"], measured),
  );
  const [seconds, megabytes] = ["seconds", "megabytes"].map((key) =>
    median(runs.map((run) => run[key])),
  );
  const row = (what, value, unit, target) => ({ name: `${name}: ${what}`, value, unit, target });
  const rows = [
    row("our time", seconds, "s"),
    row("our memory", megabytes, "MB", within && { below: within }),
  ];
  if (!peer) return [...rows, { name: `${name}: peer`, skipped: "needs the peer's executable" }];

  const theirs = runPeer(peer, route, orderEdges);
  if (theirs.value === undefined)
    return [...rows, row(`peer ran out of ${PEER_LIMIT_GB} GB after`, theirs.seconds, "s")];
  const unaided = smaller && runPeer(peer, route, ({ edges }) => edges);
  checkAgreement(name, runs[0].result.reliability, theirs.value);
  return [
    ...rows,
    row("peer's time", theirs.seconds, "s"),
    row("peer's memory", theirs.megabytes, "MB"),
    row("time ratio", theirs.seconds / seconds, "×", faster && { atLeast: faster }),
    row("memory ratio", theirs.megabytes / megabytes, "×", smaller && { atLeast: smaller }),
    ...(unaided
      ? [
          row("peer's time with edges row by row", unaided.seconds, "s"),
          row("peer's memory with edges row by row", unaided.megabytes, "MB"),
        ]
      : []),
  ];
}

export default async function ({ networks, peer }) {
  if (!hasGnuTime) return [{ name: "all cases", skipped: "needs GNU time, to read peak memory" }];
  const bare = {
    name: "memory of `node -e 0`",
    value: measured(process.execPath, ["-e", "0"]).megabytes,
    unit: "MB",
  };
  const rows = [
    gridCase(10, false, { faster: 10, smaller: 10 }),
    gridCase(11, false, { faster: 15 }),
    gridCase(12, false, { within: 1024 }),
    gridCase(12, true, { faster: 1, smaller: 3 }),
  ].flatMap((entry) => compare(entry, peer));
  rows.unshift(bare);
  const name = "Kdl, 0 to 753";
  if (!networks) return [...rows, { name, skipped: "needs --networks" }];
  const file = join(networks, "topology-zoo/graphml/Kdl.graphml");
  const route = (await readNetwork(file)).between("0", "753");
  return [
    ...rows,
    ...compare({ name, words: [file, "--from", "0", "--to", "753"], route, faster: 20 }, peer),
  ];
}
