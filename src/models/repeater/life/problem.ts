// All that decides a mean rate, as plain data, so that it can go to a thread or into a shard.
import type { Hardware } from "../../hardware/hardware.js";
import { total } from "../../hardware/states.js";
import type { PathProtocol } from "../path.js";
import type { Path, Repeaters } from "../route/repeaters.js";

/** A path with the protocol that runs on it. */
export interface Scheme {
  readonly path: Path;
  readonly protocol: PathProtocol;
}

/** What every search for a protocol aims at, and within which limits. */
export interface Goal {
  readonly leastFidelity?: number;
  readonly rounds: number;
  /** The budget in MB for waiting times. */
  readonly memory: number;
}

export interface Problem {
  readonly hardware: Hardware;
  readonly repeaters: Repeaters;
  /** The connections of each edge when all work. An edge off the user's path has none. */
  readonly full: readonly number[];
  /** The best scheme with those. */
  readonly best: Scheme;
  /** Its rate per step. */
  readonly fullScore: number;
  /** Whether it is proved best. If not, no proof is tried for the others. */
  readonly isProved: boolean;
  readonly goal: Goal;
  readonly search: "thorough" | "quick";
}

/** A rate so far above the full one shows that the search for that fell short. */
export function beatsFullRate(score: number, { fullScore }: Problem): boolean {
  return score > 1.01 * fullScore;
}

/**
 * The hardware with only the edges that have connections in `full`. The others keep their past,
 * since a previous state is that of the whole network.
 */
export function restricted(hardware: Hardware, full: readonly number[]): Hardware {
  const laws = hardware.laws.map((law, part) =>
    full[part] === 0 ? [{ connections: 0, ...total(law) }] : law,
  );
  return { ...hardware, laws };
}

/** Whether every part always works, with all its connections. */
export function neverFails({ laws }: Hardware, multiplicities: readonly number[]): boolean {
  return laws.every((law, part) => law[0].connections >= (multiplicities[part] ?? 1));
}
