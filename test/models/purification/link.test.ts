import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  bbpssw,
  bestLinkRounds,
  chain,
  InputError,
  LimitError,
  purificationFormulas,
  purifiedLink,
  reliability,
} from "../../../src/index.js";
import { expectClose } from "../../support/close.js";
import { big, bigRound, bigTransient } from "./oracle.js";

const PAPER = { fidelity: 0.6, repairRate: 0.1, scheduleRate: 1, duration: "sqrt" } as const;
const STATES = ["fresh", "prone", "purifying", "failed"];
const decades = (span) =>
  fc.integer({ min: -10 * span, max: 10 * span }).map((n) => 10 ** (n / 10));
const chains = (span) =>
  fc.record({
    fidelity: fc.constant(0.9),
    rounds: fc.constant(1),
    ...Object.fromEntries(
      ["repairRate", "agingRate", "failureRate", "scheduleRate", "duration"].map((name) => [
        name,
        decades(span),
      ]),
    ),
    success: fc.constantFrom(1, 0.9, 0.3, 0),
  });

describe("the recursion", () => {
  test.each([0.6, 0.999999999, 0.3, 0.1])("follows Eq. 2 in 150 digits from %d", (start) => {
    const { pairs } = bbpssw({ fidelity: start, rounds: 300 });
    let [f, success, raw] = [big(start), big(1), big(1)];
    for (const pair of pairs.slice(1)) {
      const round = bigRound(f);
      [f, success, raw] = [
        round.fidelity,
        success.times(round.success),
        raw.times(2).div(round.success),
      ];
      expectClose(pair.fidelity, f.toNumber());
      expectClose(pair.infidelity, big(1).minus(f).toNumber());
      expectClose(pair.roundSuccess, round.success.toNumber());
      expectClose(pair.success, success.toNumber());
      expectClose(pair.failure, big(1).minus(success).toNumber());
      expectClose(pair.rawPairs, raw.toNumber());
    }
  });

  test("keeps its fixed points, and warns at 0.5 and below", () => {
    for (const fidelity of [0.25, 0.5, 1]) {
      const { pairs, warnings } = bbpssw({ fidelity, rounds: 1000 });
      expect(pairs[1000].fidelity).toBe(fidelity);
      expect(/cannot raise/.test(warnings.join())).toBe(fidelity <= 0.5);
    }
  });

  test("takes an infidelity too small to write as a fidelity", () => {
    expectClose(bbpssw({ fidelity: { fails: 3e-30 }, rounds: 1 }).pairs[1].infidelity, 2e-30);
  });
});

describe("the steady state", () => {
  test("is derived from the generator, and reduces to Eq. 3", () => {
    const { reduced, published, downtime } = purificationFormulas();
    expect(reduced.equals(published)).toBe(true);
    expect(downtime.symbols.toSorted()).toEqual(["p", "r1", "r2", "r3", "r4", "λ"]);
    const link = purifiedLink({ ...PAPER, rounds: 9 });
    expectClose(link.downtime, published.evaluate({ f: link.fidelity, g: 1 / 3, r1: 0.1, r4: 1 }));
  });

  test("equals the derived formulas for rates far apart", () => {
    const formulas = purificationFormulas();
    const agrees = (options) => {
      const link = purifiedLink(options);
      const {
        repairRate: r1,
        agingRate: r2,
        scheduleRate: r4,
        failureRate: λ,
        success: p,
      } = options;
      const values = { r1, r2, r3: 1 / options.duration, r4, λ, p };
      for (const state of STATES)
        expectClose(link.states[state], formulas[state].evaluate(values), 1e-11);
      expectClose(link.failureDowntime + link.purificationDowntime, link.downtime);
    };
    fc.assert(fc.property(chains(12), agrees), { seed: 1, numRuns: 60 });
  });

  test.each([
    [{ repairRate: 0 }, [0, 0, 0, 1]],
    [{ fidelity: 1, decay: "infidelity" }, [1, 0, 0, 0]],
    [{ failureRate: 0, scheduleRate: 0 }, [0, 1, 0, 0]],
    [{ repairRate: 0, failureRate: 0, agingRate: 1, duration: 2 }, [0.25, 0.25, 0.5, 0]],
    [
      { agingRate: 1e-300, repairRate: 1e-300, failureRate: 1e9, scheduleRate: 0 },
      [0.5, 0, 0, 0.5],
    ],
  ])("is the limit of the transient with %j", (change, expected) => {
    const link = purifiedLink({ ...PAPER, rounds: 2, ...change });
    const [late] = link.curve({ times: [1e305] }).rows;
    STATES.forEach((state, at) => {
      expect(link.states[state]).toBeCloseTo(expected[at], 12);
      expect(late[state]).toBeCloseTo(expected[at], 12);
    });
  });

  test("follows the footnote, the recursion's success and a user's functions", () => {
    const pair = bbpssw({ fidelity: 0.6, rounds: 200 }).pairs[200];
    const options = { ...PAPER, rounds: 200, decay: "infidelity", duration: (n) => n / 4 } as const;
    const link = purifiedLink(options);
    expectClose(link.downtime, (50 + 10 * pair.infidelity) * pair.infidelity);
    expect(link.downtime).toBeLessThan(1e-30);
    expectClose(reliability(chain(3), { edge: link.chance }).unreliability, 3 * link.downtime);
    const { rates } = purifiedLink({
      ...options,
      success: "recursion",
      failureRate: (p) => p.rounds,
    });
    expect(rates).toMatchObject({
      success: { works: pair.success },
      failureRate: 200,
      agingRate: pair.infidelity,
    });
  });
});

describe("the threshold", () => {
  test("is 1/(2 r₁) in the paper's case", () => {
    expect(purifiedLink({ ...PAPER, rounds: 16 }).threshold).toEqual({
      helps: true,
      duration: 5,
      repairRate: 0.125,
      undefinedReason: null,
    });
    expect(purifiedLink({ ...PAPER, rounds: 25 }).threshold.helps).toBe(false);
  });

  test("tells whether downtime falls with the schedule rate, and is flat at the threshold", () => {
    const agrees = (options) => {
      const { helps, duration, repairRate } = purifiedLink(options).threshold;
      const odds = (change) => {
        const { works, fails } = purifiedLink({ ...options, ...change }).chance;
        return fails / works;
      };
      const gain = odds({ scheduleRate: 0 }) / odds({ scheduleRate: 100 }) - 1;
      if (Math.abs(gain) > 1e-12) expect(helps).toBe(gain > 0);
      if (duration === null) return;
      for (const at of [{ duration }, { repairRate }]) {
        expectClose(odds({ ...at, scheduleRate: 0 }), odds({ ...at, scheduleRate: 100 }), 1e-10);
      }
    };
    fc.assert(fc.property(chains(1), agrees), { seed: 2, numRuns: 300 });
  });
});

describe("the transient", () => {
  test("matches BigNumber in every state, for rates up to 1e18 apart", () => {
    const agrees = (options, time) => {
      const link = purifiedLink(options);
      const [row] = link.curve({ times: [time] }).rows;
      bigTransient(link.rates, time).forEach((exact, at) => expectClose(row[STATES[at]], exact));
    };
    fc.assert(fc.property(chains(9), decades(11), agrees), { seed: 3, numRuns: 40 });
  });

  test.each([1e-12, 1e-9, 1, 1e9])(
    "holds at t = %d for rates 1e9 apart, and for zero rounds",
    (time) => {
      for (const rounds of [0, 1]) {
        const link = purifiedLink({
          fidelity: 0.7,
          rounds,
          repairRate: 1e-9,
          scheduleRate: 1e9,
          success: { fails: 1e-12 },
        });
        const [, , purifying, failed] = bigTransient(link.rates, time);
        expectClose(link.chanceAt(time).fails, rounds === 0 ? failed : purifying + failed);
      }
    },
  );

  test("starts fresh, and by default runs until it has nearly settled", () => {
    const link = purifiedLink({ ...PAPER, rounds: 14 });
    const { rows } = link.curve();
    expect(rows[0]).toMatchObject({ t: 0, availability: 1, downtime: 0 });
    expectClose(rows[100].downtime, link.downtime, 0.01);
  });
});

describe("the best rounds", () => {
  test.each([
    [0.1, 14],
    [0.15, 12],
    [1, 0],
  ])("at r₁ = %d are the published %d", (repairRate, rounds) => {
    expect(bestLinkRounds({ ...PAPER, repairRate })).toMatchObject({
      best: { rounds },
      atLimit: false,
      warnings: [],
    });
  });

  test("respect a minimum fidelity, or say that none reaches it", () => {
    const { best, points } = bestLinkRounds({ ...PAPER, minFidelity: 0.999 });
    expect(best).toBe(points.find((link) => link.fidelity >= 0.999));
    expect(bestLinkRounds({ ...PAPER, repairRate: 1, minFidelity: 0.6 }).best.rounds).toBe(0);
    const none = bestLinkRounds({ ...PAPER, minFidelity: { fails: 1e-20 } });
    expect(none.best).toBeNull();
    expect(none.warnings.join()).toMatch(
      /0 to 30 rounds reaches the minimum fidelity of 1 − 1e-20/,
    );
  });

  test.each([
    [{ maxRounds: 10 }, 10, /10 rounds is the end of the range/],
    [{ maxRounds: 0 }, 0, /0 rounds is the end of the range/],
    [{ decay: "infidelity", maxRounds: 1000 }, 1000, /end of the range/],
    [
      { decay: "infidelity", repairRate: 1, maxRounds: 2 },
      0,
      /past the end of the range at 2, are better/,
    ],
    [{ repairRate: 0.15, maxRounds: 2, duration: (n) => [0, 3, 2][n] }, 0, /still falling at 2/],
  ])("never pass off the range's end as an optimum: %j", (change, rounds, warning) => {
    const search = bestLinkRounds({ ...PAPER, ...change });
    expect(search).toMatchObject({ best: { rounds }, atLimit: true });
    expect(search.warnings.join()).toMatch(warning);
  });
});

test.each([
  [{ fidelity: 0 }, /fidelity is 0, but it must be a number above 0 and at most 1/],
  [{ fidelity: 1.2 }, /fidelity is 1.2/],
  [{ fidelity: NaN }, /fidelity is NaN/],
  [{ fidelity: { fails: 1 } }, /fidelity is 0/],
  [{ repairRate: -1 }, /repair rate is -1/],
  [{ scheduleRate: undefined }, /schedule rate is missing/],
  [{ failureRate: () => -2 }, /failure rate at 3 rounds is -2/],
  [{ duration: () => NaN }, /duration at 3 rounds is NaN/],
  [{ duration: "cubic" }, /"linear", "sqrt"/],
  [{ success: 2 }, /success is 2/],
  [{ rounds: 1.5 }, /rounds is 1.5/],
  [{ round: 1 }, /no option "round"/],
])("refuses %j", (change, message) => {
  const make = () => purifiedLink({ ...PAPER, rounds: 3, ...change });
  expect(make).toThrow(InputError);
  expect(make).toThrow(message);
});

test("states its limits", () => {
  for (const change of [{ rounds: 1001 }, { repairRate: 1e200 }, { duration: 1e-200 }]) {
    expect(() => purifiedLink({ ...PAPER, rounds: 3, ...change })).toThrow(LimitError);
  }
});
