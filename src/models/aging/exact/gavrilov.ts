// Weinbrenner et al., Eq. A23: a block's failure rate as the mean over how many connections it
// started with. The exact rate, Eq. A20, also weights each start by its chance of having survived.
import { InputError, quote } from "../../../base/errors.js";
import { FAILS } from "../../../exact/diagram/diagram.js";
import { ConnectionBlock } from "../block.js";
import { addLogs, bandsAt, logDistribution } from "../connections.js";
import type { BandedBlock, Structure } from "./structure.js";

function blockRate({ block, thresholds }: BandedBlock, t: number): number | null {
  const [needed] = thresholds;
  const starts = logDistribution(block, 0).slice(needed);
  const total = starts.reduce(addLogs, -Infinity);
  if (total === -Infinity) return null;
  let rate = 0;
  for (const [spare, log] of starts.entries()) {
    const weight = Math.exp(log - total);
    if (weight === 0) continue;
    const perfect = new ConnectionBlock(needed + spare, block.law);
    const { logs, rates } = bandsAt(perfect, thresholds, t, true);
    if (logs[1] === -Infinity) return null;
    rate += weight * rates[1];
  }
  return rate;
}

/** The approximate rate, summed over the blocks of a chain by Proposition 3. */
export function gavrilovRate(structure: Structure, name: string, t: number): number | null {
  const { binary, kinds, kindOf } = structure;
  if (structure.root === FAILS) return null;
  if (!binary || binary.low.subarray(2).some((node) => node !== FAILS)) {
    throw new InputError(
      `The Gavrilov approximation is for a block or a chain of blocks, but ${quote(name)} has ` +
        "alternative paths. Its exact failure rate is .hazard(t).",
    );
  }
  const rates = kinds.map((kind) => blockRate(kind, t));
  if (rates.includes(null)) return null;
  return binary.order.reduce((sum, part) => sum + (rates[kindOf[part]] as number), 0);
}
