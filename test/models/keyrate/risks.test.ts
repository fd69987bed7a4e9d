import fc from "fast-check";
import { expect, test } from "vitest";
import { exponential } from "../../../src/models/aging/laws/exponential.js";
import { availability } from "../../../src/models/availability/availability.js";
import { keyRate } from "../../../src/models/keyrate/key-rate.js";
import { bridge, chain } from "../../../src/network/built-ins.js";
import { Network } from "../../../src/network/network.js";
import { structureFunction } from "../../../src/network/shape.js";
import { expectClose, expectConfirms } from "../../support/close.js";
import { routesWithRisks } from "../../support/systems.js";
import {
  binomialStates,
  eachCase,
  NEVER_FAILS,
  REPAIRED,
  TWO_STEPS,
  usable,
} from "../hardware/oracle.js";
import { confirms, enumerateProtocol } from "./oracle.js";

const LINKS = { generationProbability: 0.3, step: 1, coherenceTime: 25 };

/** The oracle's mean rate at the cut-off 2, over the cases that `counts`. */
function meanRate(route, states, counts = () => true) {
  const known = new Map();
  let [sum, condition] = [0, 0];
  eachCase(states, (chosen, chance) => {
    if (!counts(chosen)) return;
    const own = usable(
      route,
      chosen.map(([now]) => now),
    ).map((count) => 1 - 0.7 ** count);
    const key = own.join();
    if (!known.has(key))
      known.set(key, enumerateProtocol(route, own, Math.exp(-1 / 25), 2)[1].rate);
    sum += chance * known.get(key);
    condition += chance;
  });
  return sum / condition;
}

test("a mean with shared risks is the sum over all states", () => {
  fc.assert(
    fc.property(routesWithRisks({ nodes: 4, edges: 5, terminals: 2 }), (route) => {
      const values = { edge: 0.6, node: 0.9, risk: 0.7 };
      const states = route.parts.map(({ kind, terminal }) =>
        terminal ? NEVER_FAILS : binomialStates({ works: values[kind], fails: 1 - values[kind] }),
      );
      expectClose(
        keyRate(route, { ...LINKS, ...values }).at(2).rate,
        meanRate(route, states),
        1e-10,
      );
    }),
    { numRuns: 40 },
  );
});

// Two meshes and a bridge, with risks within a mesh, across both, and on the bridge.
const pairs = ["sm", "sm", "mn", "mn", "nt"];
const RINGS = new Network({
  edges: pairs.map(([source, target], at) => ({ source, target, name: `e${at}` })),
})
  .withRisks({ across: ["e0", "e3"], within: ["e2", "e3"], needed: ["e1", "e4"] })
  .between("s", "t");

test.each(["up", "down"])(
  "meshes that share a risk and were %s follow the two-step law",
  (previous) => {
    const works = structureFunction(RINGS);
    const states = RINGS.parts.map(({ kind }) => (kind === "node" ? NEVER_FAILS : TWO_STEPS));
    const counts = (chosen) => works(chosen.map((state) => state[2])) === (previous === "up");
    const expected = meanRate(RINGS, states, counts);
    const options = { ...LINKS, repair: { ...REPAIRED, risk: REPAIRED }, previous };
    expectClose(keyRate(RINGS, options).at(2).rate, expected, 1e-10);
    const simulated = keyRate(RINGS, {
      ...options,
      method: "simulate",
      draws: 1000,
      samples: 1000,
    });
    expectConfirms(confirms(simulated.at(2)), expected);
  },
);

test("a long chain with a risk on every two edges stays exact", () => {
  const ducts = Array.from({ length: 40 }, (_, at) => [`duct ${at}`, [`e${at + 1}`, `e${at + 2}`]]);
  const route = chain(41).withRisks(Object.fromEntries(ducts));
  const options = { ...LINKS, coherenceTime: 1e4 };
  const result = keyRate(route, { ...options, risk: 0.99 });
  expect(result.method).toBe("exact");
  expectClose(result.best.rate, 0.99 ** 40 * keyRate(chain(41), options).best.rate, 1e-10);
});

test("a risk that always fails removes its edges, and one without a value is warned of", () => {
  const route = bridge().withRisks({ duct: ["b", "c"] });
  expectClose(keyRate(route, { ...LINKS, risk: 0 }).best.rate, keyRate(chain(2), LINKS).best.rate);
  expect(keyRate(route, LINKS).warnings).toEqual([
    expect.stringMatching(/"duct" has no reliability/),
  ]);
});

test("aging and availability give the rate of the same fixed chances", () => {
  const route = bridge().withRisks({ duct: ["a", "e"] });
  const rateWith = (options) => keyRate(route, { ...LINKS, ...options }).best.rate;
  const expected = rateWith({ edge: 0.8, risk: 0.9, multiplicity: 2 });
  const aging = { edge: exponential(-Math.log(0.8)), risk: exponential(-Math.log(0.9)) };
  expectClose(rateWith({ aging, age: 1, multiplicity: 2 }), expected);
  const times = { mtbf: "2 days", mttr: 12, risk: { mtbf: 108 } };
  expectClose(rateWith({ availability: times, multiplicity: 2 }), expected);
  expectClose(
    rateWith({ availability: availability(route, { ...times, multiplicity: 2 }) }),
    expected,
  );
  expect(() => rateWith({ availability: times, edge: 0.9 })).toThrow(/different models/);
  expect(() => rateWith({ availability: availability(chain(2), times) })).toThrow(/whose parts/);
});

test("a cut rate takes the default length", () => {
  const cut = keyRate(chain(1), {
    ...LINKS,
    length: 100,
    availability: { cutRate: 10, mttr: 8760 },
  });
  expectClose(cut.best.rate, 0.15);
  expect(cut.warnings).toEqual([]);
});

test("says that the parts' own MTBFs count only in the availability model", () => {
  const edges = [{ source: "A", target: "B", length: 30, mtbf: 9, mttr: 1 }];
  const route = new Network({ edges }).between("A", "B");
  const unfailing = keyRate(route);
  const mean = keyRate(route, { availability: {} });
  expect(unfailing.warnings).toEqual([expect.stringMatching(/taken to work.*"availability"/)]);
  expect(mean.warnings).toEqual([]);
  expectClose(mean.best.rate, 0.9 * unfailing.best.rate);
  expect(keyRate(route, { edge: 1 }).warnings).toEqual([]);
});
