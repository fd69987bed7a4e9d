// Runs reliability_tdzdd (github.com/junkawahara/reliability_tdzdd) on one of our routes.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { measured } from "./processes.js";

export const EDGE = 0.9;
export const PEER_LIMIT_GB = 10;
/** The peer prints ten digits. */
const AGREEMENT = 1e-9;

export function checkAgreement(name, ours, theirs) {
  if (Math.abs(ours - theirs) <= AGREEMENT * ours) return;
  throw new Error(`${name}: we give ${ours}, and the other program ${theirs}.`);
}

/** With parallel edges merged, because the peer would drop them. */
function peerGraph({ network, terminals }) {
  const merged = new Map();
  for (const { ends } of network.edges) {
    const [a, b] = ends.toSorted((x, y) => x - y);
    const failure = merged.get(`${a} ${b}`)?.value ?? 1;
    merged.set(`${a} ${b}`, { a, b, value: failure * (1 - EDGE) });
  }
  const nodes = network.nodes.map((_, node) => ({ terminal: terminals.includes(node) }));
  return { nodes, edges: [...merged.values()] };
}

export function runPeer(peer, route, order) {
  const folder = mkdtempSync(join(tmpdir(), "qnr-peer-"));
  try {
    const [edges, terminals] = ["edges", "terminals"].map((name) => join(folder, name));
    writeFileSync(
      edges,
      order(peerGraph(route))
        .map(({ a, b, value }) => `${a + 1} ${b + 1} ${1 - value}\n`)
        .join(""),
    );
    writeFileSync(terminals, `${route.terminals.map((node) => node + 1).join(" ")}\n`);
    const limited = `ulimit -v ${PEER_LIMIT_GB * 2 ** 20}; exec "$@"`;
    const run = measured("sh", ["-c", limited, "sh", peer, edges, terminals]);
    const value = /prob = (\S+)/.exec(run.stderr)?.[1];
    if (value) return { ...run, value: Number(value) };
    if (/bad_alloc/.test(run.stderr)) return run;
    throw new Error(`The peer gave no value: ${run.stderr.slice(-300)}`);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
