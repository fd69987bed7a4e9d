import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { expectClose, expectConfirms } from "../support/close.js";
import { qnr, qnrJson } from "../support/qnr.js";

const folder = mkdtempSync(join(tmpdir(), "qnr-aging-"));
afterAll(() => rmSync(folder, { recursive: true }));

const words = (line) => ["aging", ...line.split(" ")];

describe("qnr aging", () => {
  it("gives the mean, the points, quantiles and formulas", () => {
    const result = qnrJson(
      ...words(
        "chain:6 --rate 1/2 --multiplicity 3 --times 0.5,40 --quantiles 1 --gavrilov --formulas",
      ),
    );
    expectClose(result.mttf, 1.3909415747651042);
    expectClose(result.points[0].hazard, 0.3467065795546342);
    expectClose(result.points[0].gavrilovHazard, 0.3467065795546342);
    expectClose(result.points[1].survival, 5.589715376615765e-50);
    expect(result.quantiles).toEqual([{ share: 1, t: "Infinity" }]);
    expect(result.formulas.mttf).toBe("1704215/1225224");
  });

  it.each([
    ["delft-groningen --rate 1/2 --multiplicity 3 --flux 2", 1.264837123660653],
    ["bridge --weibull 2,3 --multiplicity 2", 3.368853138706521],
    ["chain:2 --gompertz-makeham 1,1,0 --node-rate 1 --initial 1/2", 1 / 20],
    ["chain:2 --survival 1/(1+t)", 1],
  ])("takes each law: %s", (line, mttf) => expectClose(qnrJson(...words(line)).mttf, mttf, 1e-10));

  it("prefers a file's attributes, and warns of options without effect", () => {
    const file = join(folder, "edges.csv");
    writeFileSync(file, "source,target,rate,initial,multiplicity\nA,B,2,0.5,2\n");
    const options = "--from A --to B --rate 9 --initial 1 --multiplicity 5 --seed 1 --json".split(
      " ",
    );
    const { stdout, stderr } = qnr("aging", file, ...options);
    expectClose(JSON.parse(stdout).mttf, 1 / 2 - 1 / 16);
    expect(stderr.match(/has no effect/g)).toHaveLength(4);
  });

  it("says in words what is infinite or undefined", () => {
    expect(qnr(...words("bridge --rate 0")).stdout).toMatch(/∞ \(it may never fail/);
    expect(qnr(...words("bridge --rate 1 --flux 3")).stdout).toMatch(/undefined where the system/);
  });

  it("simulates, and its shards merge into the same output", () => {
    const line = words(
      "chain:6 --rate 1/2 --multiplicity 3 --method simulate --samples 2000 --seed 5",
    );
    const whole = qnrJson(...line);
    expectConfirms({ value: whole.mttf, standardError: whole.standardError }, 1.3909415747651042);
    expect(whole).toMatchObject({ method: "simulate", samples: 2000, seed: 5 });
    const files = [1, 2].map((index) => {
      const file = join(folder, `shard-${index}.json`);
      qnrJson(...line, "--shard", `${index}/2`, "--out", file);
      return file;
    });
    expect(qnrJson("merge", ...files)).toEqual(whole);
  });

  it.each([
    ["chain:3", /no lifetime law.*--rate/],
    ["chain:3 --rate 1 --multiplicity 2.5", /2\.5/],
    ["chain:3 --rate 1 --weibull 2,3", /exclude each other/],
    ["chain:3 --rate 1 --times 1,-2", /-2/],
    ["bridge --all --rate 1 --flux 2", /no meaning/],
  ])("refuses %s", (line, message) => {
    const { status, stderr } = qnr(...words(line));
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  });
});
