import { describe, expect, it } from "vitest";
import { availability } from "../../../src/models/availability/availability.js";
import { bridge, chain } from "../../../src/network/built-ins.js";
import { Network } from "../../../src/network/network.js";

function line(...attributes) {
  const edges = attributes.map((own, at) => ({
    name: `e${at}`,
    source: `n${at}`,
    target: `n${at + 1}`,
    ...own,
  }));
  return new Network({ edges }).between("n0", `n${edges.length}`);
}

const timesOf = (system, options) => availability(system, options).model.parts.times;
const warningsOf = (system, options) => availability(system, options).warnings.join("\n");

describe("the times of the parts", () => {
  it("come by name, then from attributes, then from the defaults", () => {
    const route = line({ mtbf: 1, mttr: 2 }, { mtbf: "1 day" }, {}, { cutRate: 2, length: 500 });
    const options = { mtbf: "1 year", mttr: 5, node: { mtbf: 7 }, parts: { e0: { mtbf: 3 } } };
    expect(timesOf(route, options).slice(0, 6)).toEqual([
      { mtbf: 3, mttr: 2 },
      { mtbf: 24, mttr: 5 },
      { mtbf: 8760, mttr: 5 },
      { mtbf: 8760, mttr: 5 },
      { mtbf: Infinity, mttr: 0 },
      { mtbf: 7, mttr: 5 },
    ]);
  });

  it("follow from cuts per 1,000 km and year", () => {
    const route = line({ length: 250 }, {}, { length: 0 }, { mtbf: 9 });
    const options = { cutRate: 2, mttr: 1, length: 50, parts: { e3: { cutRate: 20 } } };
    const mtbfs = timesOf(route, options).map(({ mtbf }) => mtbf);
    expect(mtbfs.slice(0, 4)).toEqual([2 * 8760, 10 * 8760, Infinity, 8760]);
  });

  it("let a shared risk undo a ring", () => {
    const ring = bridge().network.withRisks({ duct: ["a", "b"] });
    const route = ring.between("Delft", "T");
    const model = availability(route, { mtbf: 1e6, mttr: 1, risk: { mtbf: 1e5 } });
    expect(model.shares().rows[0]).toMatchObject({ part: "duct", kind: "risk" });
    expect(warningsOf(route, { mtbf: 1e6, mttr: 1 })).toMatch(/"duct" has no mtbf/);
  });

  it.each([
    [line({ mtbf: 1 }), { mtbf: 2, mttr: 1 }, /default mtbf has no effect/],
    [line({ mttr: 1 }), { mtbf: 2, mttr: 1 }, /default mttr has no effect/],
    [line({ mtbf: 1, cutRate: 1 }), { mttr: 1 }, /cut rate of edge "e0" has no effect/],
    [chain(2), { mtbf: 2, mttr: 1, node: { mttr: 3 } }, /it has no mtbf/],
    [chain(1), { mtbf: 2, mttr: 1, length: 3 }, /length has no effect/],
    [chain(1), { mtbf: 2, mttr: 1, seed: 3 }, /"seed" has no effect/],
    [line({ length: 9 }), { cutRate: 2, mttr: 1, multiplicity: 2 }, /cut independently/],
  ])("warn of what does nothing or may mislead, case %#", (system, options, warning) => {
    expect(warningsOf(system, options)).toMatch(warning);
  });

  it.each([
    [{ mttr: 1 }, /has no mtbf/],
    [{ mtbf: 1 }, /has no mttr/],
    [{ mtbf: 1, mttr: -2 }, /mttr of the edges is -2/],
    [{ mtbf: NaN, mttr: 1 }, /NaN/],
    [{ mtbf: "3 parsecs", mttr: 1 }, /"3 parsecs"/],
    [{ mtbf: 1e200, mttr: 1 }, /outside the limits/],
    [{ mtbf: 1, cutRate: 1, mttr: 1 }, /both an mtbf and a cut rate/],
    [{ cutRate: 1, mttr: 1 }, /no length/],
    [{ mtbf: 1, mttr: 1, node: { cutRate: 1 } }, /only an edge can/],
    [{ mtbf: 1, mttr: 1, parts: { a: { mtfb: 1 } } }, /no option "mtfb"/],
    [{ mtbf: 1, mttr: (part) => (part.name === "c" ? 0 : 1) }, /mttr of edge "c" is 0/],
  ])("refuse bad values, case %#", (options, message) => {
    expect(() => availability(bridge(), options)).toThrow(message);
  });
});
