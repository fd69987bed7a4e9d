import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../kernel-setup/support.js";
import { expectClose } from "../support/close.js";
import { qnr, qnrJson } from "../support/qnr.js";

const folder = scratchFolder();
const words = (line) => line.split(" ");

test("gives the full rate, the mean and the chance of a demand", () => {
  const line = "trusted chain:2 --key-rate 2000 --multiplicity 2 --mtbf 9h --mttr 1h --demand 3000";
  const json = qnrJson(...words(line), "--links", "--curve");
  expect(json).toMatchObject({ method: "exact", fullRate: 4000, bottleneck: ["e1"] });
  expectClose(json.probability, 0.9 ** 4);
  expectClose(json.meanRate, 2000 * (0.9 ** 4 + 0.99 ** 2));
  expect([json.links.length, json.curve.length]).toEqual([2, 100]);
});

test("never prints a chance near 1 as 1", () => {
  const { stdout } = qnr(
    ...words("trusted bridge --key-rate 1 --edge-failure 1e-10 --demand 1 --curve"),
  );
  expect(stdout).toMatch(/chance of meeting it +1 − 2e-20/);
  expect(stdout).toMatch(/^0.5 +1 − 2e-20 +2e-20$/m);
});

test("takes --part for the availability model", () => {
  const json = qnrJson(...words("trusted chain:2 --key-rate 1 --mtbf 9 --mttr 1 --part e2=1,1"));
  expectClose(json.meanRate, 0.45);
});

test.each([
  "trusted grid:4x4 --key-rate 1 --edge 0.8 --demand 2 --memory 0.1 --samples 600 --curve",
  "keyrate bridge --p-gen 0.1 --step 0.001 --swap-success 0.5 --swap-noise 0.99 --samples 20000",
])("the shards of qnr %s merge into the output of threads", (line) => {
  const files = [1, 2].map((shard) => {
    const file = join(folder, `${shard}.json`);
    qnrJson(...words(line), "--shard", `${shard}/2`, "--out", file);
    return file;
  });
  const whole = qnrJson(...words(line), "--method", "simulate", "--workers", "2");
  expect(whole.method).toBe("simulate");
  expect(qnrJson("merge", ...files)).toEqual(whole);
});

test.each([
  ["bridge --key-rate 1 --all", /two terminals/],
  ["bridge --key-rate 1 --edge 0.9 --mtbf 5", /--edge and --mtbf exclude each other/],
  ["bridge --key-rate 1 --availability", /has no mtbf/],
  ["bridge --key-rate 1 --shard 1/2", /nothing to simulate/],
])("refuses %s", (line, message) => {
  const { status, stderr } = qnr("trusted", ...words(line));
  expect(status).toBe(2);
  expect(stderr).toMatch(message);
});
