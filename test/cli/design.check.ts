import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { expectClose } from "../support/close.js";
import { qnr, qnrJson } from "../support/qnr.js";

it("plans for a tiny unreliability, and saves a network that has it", () => {
  const folder = mkdtempSync(join(tmpdir(), "qnr-design-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const [file, edge] = [join(folder, "plan.graphml"), ["--edge", "0.999"]];
  const plan = qnrJson("design", "bridge", ...edge, "--target-failure", "1e-20", "--save", file);
  expect(plan).toMatchObject({ cost: 15, optimal: true, feasible: true });
  const saved = qnrJson("reliability", file, "--from", "Delft", "--to", "T", ...edge);
  expectClose(saved.unreliability, plan.unreliability);
});

it("plans within a budget at an age, and traces the curve", () => {
  const aged = ["design", "chain:2", "--age", "2", "--rate", "1/2", "--budget", "4"];
  expectClose(qnrJson(...aged).reliability, (1 - Math.expm1(-1) ** 2) ** 2);
  const curve = qnrJson(...aged, "--curve");
  expect(curve.points.map(({ cost }) => cost)).toEqual([2, 3, 4]);
  expect(curve.complete).toBe(true);
});

it("says that a target is out of reach, and refuses a missing goal", () => {
  const words = ["design", "chain:1", "--edge", "0.9", "--max-multiplicity", "2"];
  const { stdout, stderr } = qnr(...words, "--target", "0.999");
  expect(stdout).toMatch(/^design +misses the target/m);
  expect(stderr).toMatch(/out of reach.* 0\.99\./);
  expect(qnr(...words)).toMatchObject({ status: 2, stderr: expect.stringMatching(/--budget/) });
});

it("names its method, and never prints a curve's reliability as 1", () => {
  const words = ["design", "chain:1", "--edge-failure", "1e-10", "--budget", "2"];
  expect([qnrJson(...words).method, qnrJson(...words, "--curve").method]).toEqual([
    "exact",
    "exact",
  ]);
  expect(qnr(...words, "--curve").stdout).toMatch(/^2 +1 − 1e-20 +1e-20/m);
});

it("takes terminals with commas, and saves failing nodes beside a CSV file", () => {
  const folder = mkdtempSync(join(tmpdir(), "qnr-design-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const [given, edges, nodes] = ["in.json", "edges.csv", "nodes.csv"].map((name) =>
    join(folder, name),
  );
  const sites = [{ id: "Washington, DC", reliability: 0.5 }, { id: "B" }];
  writeFileSync(
    given,
    JSON.stringify({ nodes: sites, edges: [{ source: sites[0].id, target: "B" }] }),
  );
  const asked = ["--terminals", "Washington, DC", "--terminals", "B", "--edge", "0.9"];
  qnrJson("design", given, ...asked, "--budget", "2", "--save", edges, "--output-nodes", nodes);
  expectClose(qnrJson("reliability", edges, "--nodes", nodes, ...asked).reliability, 0.495);
});

it("says that a service level needs the availability model", () => {
  const { status, stderr } = qnr("design", "bridge", "--edge", "0.9", "--target", "30min");
  expect(status).toBe(2);
  expect(stderr).toMatch(/"30min".*--mtbf and --mttr, or --availability/);
});
