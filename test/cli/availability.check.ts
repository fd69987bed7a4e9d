import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, it } from "vitest";
import { availability, bridge } from "../../src/index.js";
import { qnrJson } from "../support/qnr.js";

const folder = mkdtempSync(join(tmpdir(), "qnr-availability-"));
afterAll(() => rmSync(folder, { recursive: true }));

const COMMAND = ["availability", "bridge", "--mtbf", "900", "--mttr", "20", "--times", "5"];
const ESTIMATE = ["--method", "simulate", "--samples", "400"];
const YEARS = ["--repair-law", "lognormal", "--periods", "100"];

it.each([
  ["an estimate", ESTIMATE],
  ["years", YEARS],
  ["both", [...ESTIMATE, ...YEARS]],
])("gives the same numbers on threads and in shards for %s", (_, flags) => {
  const words = [...COMMAND, ...flags];
  const single = qnrJson(...words, "--workers", "1");
  expect(qnrJson(...words, "--workers", "2")).toEqual(single);
  const files = [1, 2].map((index) => {
    const file = join(folder, `${index}.json`);
    return qnrJson(...words, "--shard", `${index}/2`, "--out", file).file;
  });
  expect(qnrJson("merge", ...files)).toEqual(single);
});

it("gives the numbers of the library", () => {
  const json = qnrJson(...COMMAND, ...ESTIMATE, "--periods", "300");
  const model = availability(bridge(), { mtbf: 900, mttr: 20, method: "simulate", samples: 400 });
  expect(json.intervals).toEqual(model.intervals);
  expect(json.points).toEqual(model.curve([5]).rows);
  expect(json.simulation.serviceLevels).toEqual(model.simulate({ samples: 300 }).serviceLevels);
});
