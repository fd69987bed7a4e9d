import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, it } from "vitest";
import { bestProtocol } from "../../src/models/repeater/best-protocol.js";
import { meanProtocolRate } from "../../src/models/repeater/life/mean-protocol-rate.js";
import { bridge, chain } from "../../src/network/built-ins.js";
import { expectConfirms } from "../support/close.js";
import { qnr, qnrJson } from "../support/qnr.js";

const folder = mkdtempSync(join(tmpdir(), "qnr-protocol-"));
afterAll(() => rmSync(folder, { recursive: true }));

const words = (text) => `protocol ${text} --p-gen 0.1 --step 0.001`.split(" ");
const LINKS = { generationProbability: 0.1, step: 0.001 };

it("prints the best protocol as a tree, and as JSON", () => {
  const noisy = words("chain:2 --link-visibility 0.87 --swap-success 0.8 --coherence inf");
  const options = { linkVisibility: 0.87, swapSuccess: 0.8, coherenceTime: Infinity };
  const { rate, fidelity, waitingTime } = bestProtocol(chain(2), { ...LINKS, ...options });
  const json = qnrJson(...noisy);
  expect(json).toMatchObject({ rate, fidelity, waitingTime, method: "exact", optimal: true });
  expect(json.protocol).toMatchObject({
    ...{ kind: "swap", name: "1", cutoff: "Infinity", success: 0.8 },
    left: { kind: "distill" },
  });
  expect(json.mean).toBeUndefined();
  const { stdout, stderr } = qnr(...noisy);
  expect(stdout).toMatch(/\n\nswap at 1: no cut-off, success 0.8\n {2}distill: no cut-off\n/);
  expect(stderr).toBe("");
});

it("gives the mean on a path, whose ends are the terminals", () => {
  const flags = "--path R,S,T --least-fidelity 0.99 --edge 0.8 --multiplicity 2 --configurations";
  const { mean, path } = qnrJson(...words(`bridge ${flags}`));
  const options = { ...LINKS, path, leastFidelity: 0.99, edge: 0.8, multiplicity: 2 };
  const { fixedRate, adaptedRate } = meanProtocolRate(bridge().network.between("R", "T"), options);
  expect(path).toEqual(["R", "S", "T"]);
  expect(mean).toMatchObject({ fixedRate, adaptedRate, unit: "pairs/s", configurationCount: 4 });
  expect(mean.configurations).toHaveLength(4);
});

it.each([
  ["the deliveries", "chain:2 --samples 3000"],
  [
    "both simulations",
    "chain:2 --rate 0.1 --age 5 --multiplicity 2 --samples 90 --deliveries 3000",
  ],
])("gives one result for %s on any threads, and in shards", (_, text) => {
  const job = words(`${text} --max-rounds 0 --method simulate --seed 5`);
  const alone = qnrJson(...job, "--workers", "1");
  const { rate, standardError, samples } = alone.simulation;
  expectConfirms({ value: rate, standardError }, alone.rate);
  expect([samples, alone.mean?.samples]).toEqual([3000, text.includes("age") ? 90 : undefined]);
  expect(qnrJson(...job, "--workers", "2")).toEqual(alone);
  const files = [1, 2].map((index) => join(folder, `${index}.json`));
  files.forEach((file, at) => qnrJson(...job, "--shard", `${at + 1}/2`, "--out", file));
  expect(qnrJson("merge", ...files)).toEqual(alone);
});

it("says that there is no key, and that there is nothing to confirm", () => {
  expect(qnr(...words("chain:2 --link-visibility 0.4 --confirm"))).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/No protocol .* gives any key[^]*key rate +0 bit\/s/),
    stderr: expect.stringMatching(/--confirm has no effect/),
  });
});

it("keeps the answer if it is too slow to confirm", () => {
  expect(qnr(...words("chain:2 --swap-success 1e-7 --confirm"))).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/swap at 1/),
    stderr: expect.stringMatching(/Nothing is confirmed.*too many links/),
  });
});

it.each([
  ["bridge --all", /two terminals, but .* has 4/],
  ["bridge --path Delft", /--path is "Delft"/],
  ["bridge --path Delft,T", /from "Delft" to "T", but no working edge/],
  ["chain:2 --least-fidelity 1.2", /least fidelity is 1.2/],
  ["chain:2 --deliveries 0.5", /number of deliveries is 0.5/],
  ["chain:2 --edge 0.9 --age 1", /--age and --edge exclude each other/],
  ["chain:2 --link-visibility 0.4 --shard 1/2", /nothing to simulate/],
])("refuses %s", (text, message) => {
  expect(qnr(...words(text))).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});
