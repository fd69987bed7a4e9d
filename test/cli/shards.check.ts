import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { QNR, qnr, qnrJson } from "../support/qnr.js";

const folder = mkdtempSync(join(tmpdir(), "qnr-shards-"));
const file = (name) => join(folder, `${name}.json`);
const job = "reliability grid:4x4 --edge-failure 1e-6 --method simulate --samples 700".split(" ");
const hasParallel = spawnSync("parallel", ["--version"], { encoding: "utf8" }).stdout?.includes(
  "GNU",
);

beforeAll(() => {
  for (const index of [1, 2, 3]) qnrJson(...job, "--shard", `${index}/3`, "--out", file(index));
  writeFileSync(file("other-seed"), qnr(...job, "--seed", "2", "--shard", "3/3").stdout);
  qnrJson(...job, "--node", "0.999", "--shard", "3/3", "--out", file("other-nodes"));
  qnrJson(...job, "--shard", "3/4", "--out", file("other-count"));
  const text = readFileSync(file(3), "utf8");
  writeFileSync(file("cut"), text.slice(0, 300));
  writeFileSync(file("edited"), text.replace('"samples":700', '"samples":800'));
  writeFileSync(file("newer"), text.replace('"version":1', '"version":2'));
});
afterAll(() => rmSync(folder, { recursive: true }));

describe("qnr merge", () => {
  it("gives exactly the result of a single run, in any order of files", () => {
    expect(qnrJson("merge", file(3), file(1), file(2))).toEqual(qnrJson(...job));
  });

  it.skipIf(!hasParallel && !process.env.CI)("does so for shards run by GNU parallel", () => {
    const command = [process.execPath, QNR, ...job, "--shard", "{}/4", "--out", file("job-{}")];
    const run = spawnSync("parallel", ["--quote", ...command, ":::", ..."1234"]);
    expect(run.status).toBe(0);
    expect(qnr("merge", ...[1, 2, 3, 4].map((index) => file(`job-${index}`))).stdout).toBe(
      qnr(...job).stdout,
    );
  });

  it.each([
    [[1, 3], /missing: 2/],
    [[1, 2, 3, 2], /2\/3 is repeated/],
    [[1, 2, "other-seed"], /other-seed.*other inputs/],
    [[1, 2, "other-nodes"], /other-nodes.*other inputs/],
    [[1, 2, "other-count"], /one of 4 shards/],
    [[1, 2, "cut"], /cut.json.*not complete/],
    [[1, 2, "edited"], /checksum/],
    [[1, 2, "newer"], /version is 2/],
    [[1, 2, "absent"], /absent.json/],
  ])("refuses %j", (names, message) => {
    expect(qnr("merge", ...names.map(file))).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
  });
});

it.each(["0/4", "5/4", "half", "1/1000"])("refuses --shard %s", (share) => {
  const stderr = expect.stringContaining(share.replace("1/", ""));
  expect(qnr(...job, "--shard", share)).toMatchObject({ status: 2, stderr });
});
