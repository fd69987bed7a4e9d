import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { aging, chain, exponential, keyRate, Network, parseNetwork } from "../../src/index.js";
import { planRedundancy, purifiedNetwork, readNetwork, reliability } from "../../src/index.js";
import { repair, series, writeNetwork } from "../../src/index.js";
import { MODEL_ATTRIBUTES } from "../../src/network/attributes/declarations.js";
import { expectClose } from "../support/close.js";
import { scratchFolder } from "../kernel-setup/support.js";
import { qnr, qnrJson } from "../support/qnr.js";

const folder = scratchFolder();
const fixture = (name) => `test/network/fixtures/${name}`;
const sheet = (columns, cells, options) =>
  parseNetwork(`source;target;${columns}\nA;B;${cells}\n`, options);

/** A connection works for 1 − p of every 1 − p + τp steps. */
const availabilityOf = (p, tau) => (1 - p) / (1 - p + tau * p);

describe("the columns of the repair model", () => {
  const words = [fixture("repair-columns.csv"), "--from", "A", "--to", "C", "--repair-time", "7"];

  it("are read with their unit, decimal comma and percent sign", () => {
    expectClose(qnrJson("repair", ...words).availability, availabilityOf(0.1, 70) ** 2);
  });

  it("are named when they beat an option", () => {
    expect(qnr("repair", ...words).stderr).toMatch(/"Repair time \(days\)".*--column repairTime=/);
  });

  it("give way to the option once they are left unread, as the warning says", () => {
    const { availability } = qnrJson("repair", ...words, "--column", "repairTime=");
    expectClose(availability, availabilityOf(0.1, 7) ** 2);
  });

  it("are listed by qnr info as used", () => {
    const { attributes, list } = qnrJson("info", words[0], "--list");
    expect(attributes.map(({ usedAs }) => usedAs)).toEqual(["break probability", "repair time"]);
    expect(list.edges[1]).toMatchObject({ breakProbability: 0.1, repairTime: 70 });
  });
});

it.each([
  ["length", "Length (m)", "1.500,5", 1.5005],
  ["reliability", "Reliability [%]", "99,5", 0.995],
  ["rate", "Failure rate", "0,25/yr", 0.25],
  ["multiplicity", "Link multiplicity", "3,0", 3],
  ["initial", "Initial", "90 %", 0.9],
  ["cost", "Cost", "€ 2,50", 2.5],
  ["breakProbability", "Break probability (% per step)", "2,5", 0.025],
  ["repairTime", "REPAIR_TIME", "12 h", 12],
  ["fidelity", "Fidelity (%)", "92,5", 0.925],
  ["repairRate", "Repair rate (1/h)", "0,2", 0.2],
  ["scheduleRate", "schedule-rate", "0,5 per day", 0.5],
  ["rounds", "Rounds", "4,0", 4],
  ["mtbf", "MTBF (years)", "2,5", 21_900],
  ["mtbf", "Mean time between failures", "3 years", 26_280],
  ["mttr", "MTTR [h]", "90 min", 1.5],
  ["cutRate", "Cuts per 1000 km and year", "2,7", 2.7],
  ["keyRate", "Key rate (kbit/s)", "1,5", 1500],
  ["keyRate", "key_rate", "2 Mbit/s", 2e6],
  ["linkVisibility", "Visibility (%)", "98", 0.98],
])("%s is read from the column %j, or from any that is chosen", async (key, name, cell, value) => {
  const network = await sheet(name, cell);
  expect(network.edges[0][key]).toBe(value);
  expect(network.between("A", "B").parts[0][key]).toBe(value);
  expect(network.warnings).toEqual([]);

  const chosen = await sheet("Spalte", "1", { columns: { [key]: "Spalte" } });
  expect(chosen.edges[0][key]).toBe(1);
});

it.each(["graphml", "json", "csv"])(
  "every attribute survives being written as %s",
  async (format) => {
    const valuesOn = (kind) => {
      const attributes = MODEL_ATTRIBUTES.filter(({ on }) => on.includes(kind));
      return attributes.map(({ key, quantity }) => [key, quantity.isText ? "a|b" : 1]);
    };
    const nodes = ["A", "B"].map((id) => ({ id, ...Object.fromEntries(valuesOn("node")) }));
    const edges = [{ source: "A", target: "B", ...Object.fromEntries(valuesOn("edge")) }];
    const path = join(folder, `all.${format}`);
    await writeNetwork(new Network(format === "csv" ? { edges } : { nodes, edges }), path);
    const read = await readNetwork(path);
    for (const [key, value] of valuesOn("edge")) expect(read.edges[0][key], key).toBe(value);
    if (format === "csv") return;
    for (const [key, value] of valuesOn("node")) expect(read.nodes[0][key], key).toBe(value);
  },
);

describe("an attribute that release 1.0.0 left in extra", () => {
  const timeOf = (network) =>
    repair(network.between("A", "B"), { breakProbability: 0.5 }).longestRepairTime;

  it("stays there as it was", async () => {
    const [edge] = (await sheet("Repair time (days);break_probability", "70;10%")).edges;
    expect(edge.extra).toEqual({ "Repair time (days)": 70, break_probability: "10%" });
    expect(Object.keys(edge)).toEqual(["source", "target", "extra", "name", "ends"]);
  });

  it("follows a change to extra, and yields to a value given in code", async () => {
    const network = await sheet("repair_time", "4");
    expect(timeOf(network.mapEdges(() => ({ extra: { repair_time: 9 } })))).toBe(9);
    expect(timeOf(network.mapEdges(() => ({ cost: 2 })))).toBe(4);
    expect(timeOf(network.mapEdges((edge) => ({ repairTime: 2 * edge.repairTime })))).toBe(8);
  });

  it("is refused when bad, but only by the model that needs it", async () => {
    const network = await sheet("fidelity;repair time", "high;2,5");
    const route = network.between("A", "B");
    expect(reliability(route, { edge: 0.9 }).reliability).toBe(0.9);
    expect(() => timeOf(network)).toThrow(/line 2: .*"repair time" is 2.5.*whole number/);
    expect(() => purifiedNetwork(route, { repairRate: 1, scheduleRate: 1, rounds: 1 })).toThrow(
      /"fidelity" is "high"/,
    );
  });

  it("is read in the light of its whole column, also after being written", async () => {
    const network = await parseNetwork("source;target;repair time\nA;B;1.500\nB;C;2,0\n");
    const path = join(folder, "thousands.graphml");
    await writeNetwork(network, path);
    const again = await readNetwork(path);
    expect([network, again].map(timeOf)).toEqual([1500, 1500]);
    expect(again.edges[1].extra).toEqual(network.edges[1].extra);
  });

  it("keeps the digits of a fidelity near 1", async () => {
    const [edge] = (await sheet("fidelity", "0.99999999999999999999")).edges;
    expect(edge.fidelity).toEqual({ works: 1, fails: 1e-20 });
  });

  it("does not change how the released columns are read", async () => {
    const network = await parseNetwork('source,target,length,repair rate\nA,B,1.500,"0,5"\n');
    expect(network.edges[0]).toMatchObject({ length: 1.5, repairRate: 0.5 });
  });

  it("comes from a node table over the file's own, and from a block", async () => {
    const text = '{"nodes":[{"id":"A","repair_time":2},{"id":"B"}],"edges":[["A","B"]]}';
    const network = await parseNetwork(text, { nodes: "id,Repair time\nA,5\n" });
    expect(network.nodes[0].repairTime).toBe(5);
    const block = series({ name: "pump", breakProbability: 0.1, repairTime: 3 });
    expectClose(repair(block).availability, availabilityOf(0.1, 3));
  });
});

describe("units of time, which are not converted", () => {
  it("must not mix within a column", async () => {
    const mixed = parseNetwork("source,target,rate\nA,B,1/h\nB,C,2/day\n");
    await expect(mixed).rejects.toThrow(/line 3.*same unit of time/);
    await expect(sheet("rate (1/h)", "2/day")).rejects.toThrow(/same unit of time/);
  });

  it("earn a warning if they differ between columns", async () => {
    const network = await sheet("repair time (days)", "3", {
      nodes: "id,repair time (h)\nA,5\nB,5\n",
    });
    expect(network.warnings).toEqual([expect.stringMatching(/by the day.*by the hour/)]);
  });

  it("earn a warning if they are unknown, and leave the column unread", async () => {
    const { warnings, edges } = await sheet("Repair time (shifts)", "3");
    expect(edges[0].repairTime).toBeUndefined();
    expect(warnings).toEqual([
      expect.stringContaining('--column repairTime="Repair time (shifts)"'),
    ]);
  });
});

describe("a warning that a file's value beat an option names the column", () => {
  const LINK = { fidelity: 0.8, repairRate: 1, scheduleRate: 1, rounds: 1 };

  it.each([
    ["Reliability (%)", "90", "reliability", (route) => reliability(route, { edge: 0.5 })],
    ["Failure probability", "0,1", "unreliability", (route) => reliability(route, { edge: 0.5 })],
    [
      "Multiplicity",
      "2",
      "multiplicity",
      (route) => reliability(route, { edge: 0.5, multiplicity: 3 }),
    ],
    ["Failure rate", "2", "rate", (route) => aging(route, { edge: exponential(1) })],
    ["Initial", "0,5", "initial", (route) => aging(route, { edge: exponential(1), initial: 0.9 })],
    [
      "Cost (€)",
      "2",
      "cost",
      (route) => planRedundancy(route, { edge: 0.5, cost: 3, target: 0.9 }),
    ],
    ["dist", "2", "length", (route) => keyRate(route, { length: 5 })],
    ["Fidelity", "0,9", "fidelity", (route) => purifiedNetwork(route, LINK)],
    ["Rounds", "2", "rounds", (route) => purifiedNetwork(route, LINK)],
  ])("for %j", async (column, cell, key, ask) => {
    const { warnings } = ask((await sheet(column, cell)).between("A", "B"));
    expect(warnings).toHaveLength(1);
    expect(warnings[0]).toContain(`"${column}"`);
    expect(warnings[0]).toContain(`--column ${key}= `);
  });

  it("when a bit rate is taken for a failure rate", () => {
    const words = ["aging", fixture("key-rate-column.csv"), "--all", "--rate", "0.1"];
    expect(qnr(...words).stderr).toMatch(/column "rate".*--column rate= /);
    expectClose(qnrJson(...words, "--column", "rate=").mttf, 10);
  });

  it("but not when the option parts did", async () => {
    const route = (await sheet("reliability", "0,9")).between("A", "B");
    const { warnings } = reliability(route, { edge: 0.5, parts: { "A–B": 0.7 } });
    expect(warnings).toEqual([
      "The default edge reliability has no effect: every edge has its own.",
    ]);
  });
});

it("calls a function of the part once for each part", () => {
  const asked = [];
  aging(chain(2), { edge: (part) => exponential(asked.push(part.name)) });
  expect(asked).toEqual(["e1", "e2"]);
});
