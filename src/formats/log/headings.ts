// What the headings of a log stand for. Case, spaces and punctuation do not matter.
import { squash } from "../../network/attributes/names.js";
import type { Role } from "./options.js";
import { unitNamed, type TimeUnit } from "./units.js";

function spellings(list: string): string[] {
  return list.split(",").map(squash);
}

/** A yes in these columns means that the device did not fail. */
const SURVIVED = spellings(
  "censored, right censored, is censored, suspended, suspension, working, still working, " +
    "running, still running, survived, alive, operational",
);
/** Programs differ on whether a 1 in these columns is a failure. */
const UNSETTLED = spellings("censor, cens, censoring, censor code, censoring code, censor flag");
const NEUTRAL = spellings("status, state, outcome, result, condition, f/s, state f or s");

/** Of two columns for one role, the one with the earlier name is read. */
const NAMES: Readonly<Record<Role, readonly string[]>> = {
  time: spellings(
    "time, lifetime, life, time to failure, ttf, age, age at failure, service life, " +
      "time in service, operating time, run time, survival time, uptime, duration, t, times, " +
      "lifetimes, cycles, operating, run, running, in service, to failure, in operation",
  ),
  failed: spellings(
    "failed, failure, failed on, failed at, failure time, time of failure, fail, has failed, " +
      "is failed, event, event observed, observed, fault, broken, dead, died, failure times",
  ),
  status: [...SURVIVED, ...NEUTRAL, ...UNSETTLED],
  installed: spellings(
    "installed, installed on, installed at, installation, install, commissioned, commissioning, " +
      "in service since, in service, deployed, deployment, start, started, start time, since",
  ),
  until: spellings(
    "observed until, until, end of observation, observation end, last seen, " +
      "as of, removed, removal, retired, decommissioned, " +
      "replaced, end, ended, end time, censored on, censored at",
  ),
  count: spellings("count, frequency, freq, quantity, qty, number of units, number in state"),
};

/** These name a lifetime only beside a unit, as in "operating hours". */
const NEED_UNIT = spellings("operating, run, running, in service, to failure, in operation");

export interface Heading {
  readonly role: Role;
  readonly rank: number;
}

function wordsOf(name: string): string[] {
  const spaced = name.slice(0, 200).replace(/([a-z])([A-Z])/g, "$1 $2");
  return spaced.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
}

/** The unit in "Age (days)", "time_h" or "operating hours". */
export function unitInHeading(name: string): TimeUnit | undefined {
  // In "1000 h" the unit is none of ours.
  if (/\b10(?:00|\^)|thousand/i.test(name)) return undefined;
  const words = wordsOf(name);
  // A symbol counts only after another word, or the "a" of "a link" would be a year.
  const units = words.map((word, at) => (at > 0 || word.length > 2 ? unitNamed(word) : undefined));
  return units.at(-1) ?? units.find((unit, at) => unit && words[at].length > 2);
}

/** A heading without a remark in brackets, as in "Failed (yes/no)". */
function withoutRemark(name: string): string {
  return name.slice(0, 200).replace(/[([].*/s, "");
}

function timeHeading(name: string): Heading | undefined {
  const hasUnit = unitInHeading(name) !== undefined;
  const words = wordsOf(name).filter((word) => !hasUnit || !unitNamed(word));
  const stem = (hasUnit && words.at(-1) === "in" ? words.slice(0, -1) : words).join("");
  if (hasUnit && stem === "") {
    // A column "year" or "month" holds part of a date, more likely than a lifetime.
    return /(?:s|^h)$/.test(squash(name)) ? { role: "time", rank: NAMES.time.length } : undefined;
  }
  const plain = squash(withoutRemark(name));
  const rank = NAMES.time.indexOf(hasUnit ? stem : plain);
  if (rank >= 0 && (hasUnit || !NEED_UNIT.includes(plain))) return { role: "time", rank };
  const isAgeAtFailure = hasUnit && NAMES.failed.includes(stem);
  return isAgeAtFailure ? { role: "failed", rank: NAMES.failed.indexOf(stem) } : undefined;
}

function stemOf(name: string): string {
  return squash(withoutRemark(name)).replace(/^date(?:of)?|date$/g, "");
}

export function recogniseHeading(name: string): Heading | undefined {
  const time = timeHeading(name);
  if (time) return time;
  for (const role of ["failed", "status", "installed", "until", "count"] as const) {
    const rank = NAMES[role].indexOf(stemOf(name));
    if (rank >= 0) return { role, rank };
  }
  return undefined;
}

/** What a yes or a 1 means under a heading, and how far the heading settles that. */
export function senseOf(name: string): "failed" | "survived" | "neutral" | "unsettled" {
  const stem = stemOf(name);
  if (SURVIVED.includes(stem)) return "survived";
  if (UNSETTLED.includes(stem)) return "unsettled";
  return NAMES.failed.includes(stem) ? "failed" : "neutral";
}

const DEVICES = spellings(
  "id, device, unit, serial, serial number, asset, terminal, link, component, part, name",
);

/** Whether a column tells the devices apart, as "Serial number" or "link_id" does. */
export function namesDevices(name: string): boolean {
  return DEVICES.includes(squash(name).replace(/(?<=.)id$/, ""));
}
