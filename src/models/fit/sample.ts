// Lifetimes as users give them, and as the likelihood needs them.
import { checkInteger, checkNonNegative, refusal } from "../../base/checks.js";
import { InputError } from "../../base/errors.js";
import { Table } from "../../base/table.js";
import { sum } from "../../numeric/sum.js";

/** How long one device was watched, and how that ended. */
export interface Lifetime {
  /** Its age when it failed, or when it was last seen working. */
  readonly time: number;
  /** False or 0 if it was still working, so that its lifetime is right-censored. */
  readonly failed: boolean | 0 | 1;
  /** How many devices did the same. By default 1. */
  readonly count?: number;
}

/** Plain data, with one entry in each list for each distinct age. A bootstrap makes the counts fractions. */
export interface Sample {
  /** They ascend. */
  readonly ages: readonly number[];
  readonly failed: readonly number[];
  readonly censored: readonly number[];
}

const MOST_DEVICES = 1e12;

export function longestAge({ ages }: Sample): number {
  return ages[ages.length - 1];
}

/** The time that all devices together have worked. */
export function exposureOf({ ages, failed, censored }: Sample): number {
  return sum(ages.map((age, at) => age * (failed[at] + censored[at])));
}

function checkLifetime(item: unknown, position: number): Required<Lifetime> {
  const owner = `lifetime ${position + 1}`;
  const record = typeof item === "number" ? { time: item, failed: true } : item;
  if (typeof record !== "object" || record === null || Array.isArray(record)) {
    throw refusal(item, `Lifetime ${position + 1}`, "an age at failure, or { time, failed }");
  }
  const { time, failed, count } = record as Record<string, unknown>;
  const age = checkNonNegative(time, `The time of ${owner}`);
  if (![true, false, 1, 0].includes(failed as boolean)) {
    const rule = "true or 1 for a failure, and false or 0 for a device that was still working";
    throw refusal(failed, `"failed" of ${owner}`, rule);
  }
  const devices = checkInteger(count ?? 1, `The count of ${owner}`, 0, MOST_DEVICES);
  return { time: age, failed: Boolean(failed), count: devices };
}

export function toSample(lifetimes: unknown): Sample {
  const items: unknown = lifetimes instanceof Table ? lifetimes.rows : lifetimes;
  if (!Array.isArray(items) && !ArrayBuffer.isView(items)) {
    const rule =
      items instanceof Promise
        ? "a log that has been read: await it first"
        : "a log from readFailureLog, or a list of ages at failure or of { time, failed }";
    throw refusal(items, "The first argument of fitLaw", rule);
  }
  const records = Array.from(items as unknown[], checkLifetime)
    .filter(({ count }) => count > 0)
    .sort((a, b) => a.time - b.time);
  if (records.length === 0) throw new InputError("There are no lifetimes to fit a law to.");
  const sample = { ages: [] as number[], failed: [] as number[], censored: [] as number[] };
  for (const { time, failed, count } of records) {
    if (time !== sample.ages.at(-1)) {
      sample.ages.push(time);
      sample.failed.push(0);
      sample.censored.push(0);
    }
    const counts = failed ? sample.failed : sample.censored;
    counts[counts.length - 1] += count;
  }
  const longest = longestAge(sample);
  if (longest > 1e-50 && longest < 1e50) return sample;
  throw refusal(longest, "The longest lifetime", "above 0, from 1e-50 to 1e50");
}
