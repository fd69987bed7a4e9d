import { expect, it } from "vitest";
import { tableText } from "../../src/display/table-text.js";
import {
  availability,
  chain,
  elementaryLink,
  keyRate,
  protocolRate,
  purifiedLink,
} from "../../src/index.js";

const quick = keyRate(chain(2), { generationProbability: 0.9, step: 1e-3 });
const link = purifiedLink({ fidelity: 0.9, repairRate: 1, scheduleRate: 1, rounds: 1 });
const lopsided = { mtbf: 1, mttr: 1e-9, parts: { e1: { mtbf: 1e20 } } };
const pairs = protocolRate(elementaryLink({ generationProbability: 0.9 }), { step: 1 });

it.each([
  [
    "successProbability",
    keyRate(chain(2), { generationProbability: 0.9, step: 1e-3, cutoffs: [30] }).table(),
  ],
  [
    "visibility",
    keyRate(chain(2), { generationProbability: 0.5, step: 1e-20, cutoffs: [2] }).table(),
  ],
  ["cumulative", quick.waitingTimes({ steps: [30] })],
  ["cumulative", pairs.waitingTimes({ steps: [30] })],
  ["fresh", link.curve({ times: [1e-20] })],
  ["share", availability(chain(2), lopsided).shares()],
])("a %s that has rounded to 1 says so, and stays a number in its row", (column, table) => {
  expect(table.rows[0][column]).toBe(1);
  expect(tableText(table)).toContain("1 (rounded)");
});

it("a chance that is 1 is shown as 1", () => {
  expect(tableText(link.curve({ times: [0] }))).not.toContain("rounded");
  const hardware = { generationProbability: 0.5, step: 1e-3, cutoffs: [Infinity] };
  expect(tableText(keyRate(chain(1), hardware).table())).not.toContain("rounded");
});
