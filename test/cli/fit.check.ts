import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, it } from "vitest";
import { aging, bridge, fitLaw, readFailureLog, survivalBand } from "../../src/index.js";
import { example } from "../formats/support.js";
import { qnr, qnrJson } from "../support/qnr.js";

const folder = mkdtempSync(join(tmpdir(), "qnr-fit-"));
afterAll(() => rmSync(folder, { recursive: true }));

const LOG = example("outage-log.csv");

function file(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

it("gives the library's fit and band, whole, in shards or on threads", async () => {
  const log = file("ages.csv", "hours\n9000\n20000\n21000\n30000\n38000\n40000+\n40000+\n");
  const fit = fitLaw(await readFailureLog(log), { law: "gompertz-makeham" });
  const life = aging(bridge(), { edge: fit, multiplicity: 2 });
  const band = survivalBand(life, { times: [8760, 43800], samples: 60 });
  const flags = "--law gompertz-makeham --multiplicity 2 --times 8760,5y --samples 60";
  const words = ["fit", log, "bridge", ...flags.split(" ")];
  const result = qnrJson(...words);
  expect(result).toMatchObject({
    parameters: fit.parameters,
    logLikelihood: fit.logLikelihood,
    failures: 5,
    intervals: { lambda: [fit.intervals.lambda[0], "Infinity"] },
    band: { points: band.points, samples: 60, seed: 1 },
  });
  const shards = ["1/2", "2/2"].map((share) =>
    file(share[0], qnr(...words, "--shard", share).stdout),
  );
  expect(qnrJson("merge", ...shards)).toEqual(result);
  expect(qnrJson(...words, "--workers", "2")).toEqual(result);
});

it("reads a log by its flags, and draws the chart", () => {
  const log = file("log.csv", "in;out\n01.02.2020;11.02.2020\n01.02.2020;\n");
  const chart = join(folder, "fit.vl.json");
  const flags = "--column installed=in --column failed=out --dates dmy --until 2020-02-21 --seed 2";
  const { stdout, stderr } = qnr(
    "fit",
    log,
    ...flags.split(" "),
    "--time-unit=d",
    "--chart",
    chart,
  );
  expect(stdout).toMatch(/mean life +30 days/);
  expect(stdout).toMatch(/The Weibull law is not fitted: too few failures/);
  expect(stderr).toMatch(/--seed has no effect/);
  expect(readFileSync(chart, "utf8")).toContain("Kaplan–Meier");
});

it("names the network's flags as this command has them", () => {
  const words = ["fit", LOG, file("net.csv", "source,target,rate\nA,B,0.1\n"), "--all"];
  const { status, stderr } = qnr(...words);
  expect(stderr).toMatch(/own rates are taken to be per hour/);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/--network-column rate= /)]);
  expect(
    qnrJson(...words, "--network-column", "rate=", "--samples", "39").band.points,
  ).toHaveLength(11);
});
