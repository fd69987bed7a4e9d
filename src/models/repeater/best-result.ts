import { bindMethods } from "../../base/bind-methods.js";
import { InputError } from "../../base/errors.js";
import type { Table } from "../../base/table.js";
import { formatNumber } from "../../numeric/format.js";
import { LEAST_VISIBILITY } from "../keyrate/protocol.js";
import type { Timing } from "./convert.js";
import type { CheckedMeans } from "./exact/solve.js";
import type { ProtocolWaitingOptions } from "./options.js";
import type { Protocol } from "./protocol.js";
import { ProtocolRate } from "./result.js";
import { fidelityOf } from "./tree.js";

export interface SearchFacts extends Timing {
  readonly system?: string;
  readonly leastFidelity?: number;
  readonly memory: number;
  readonly optimal: boolean;
  readonly warnings: readonly string[];
}

export interface Winner {
  readonly protocol: Protocol;
  readonly means: CheckedMeans;
  readonly path?: readonly string[];
}

/** Why a search came back empty: what the goal needs, against the most that it can get. */
export function shortfall(highestVisibility: number, leastFidelity: number | undefined): string {
  const highest = formatNumber(fidelityOf(highestVisibility));
  const forKey = `BB84 needs more than ${formatNumber(fidelityOf(LEAST_VISIBILITY))}`;
  const needed = leastFidelity === undefined ? forKey : `${leastFidelity} is asked for`;
  return `even if no pair ever waits, the fidelity is at most ${highest}, and ${needed}`;
}

/** The best protocol that a search found, with its rate. All but the rate are null if there is none. */
export class BestProtocol {
  /** Secret bits per second. */
  readonly rate: number;
  /** The mean time in seconds until a pair is delivered. */
  readonly waitingTime: number | null;
  /** The mean Werner parameter w of a delivered pair. */
  readonly visibility: number | null;
  /** Its fidelity, (1 + 3w) / 4. */
  readonly fidelity: number | null;
  /** Secret bits per delivered pair. */
  readonly secretFraction: number | null;
  /** Null if nothing gives key, or reaches the least fidelity. */
  readonly protocol: Protocol | null;
  /** Whether it is proved that nothing in the range of the search is better. Else it is the best found. */
  readonly optimal: boolean;
  /** Why there is no protocol. Else null. */
  readonly undefinedReason: string | null;
  /** Of `bestProtocol`: the name of the system. */
  readonly system: string | null;
  /** Of `bestProtocol`: the names of the terminals and the repeaters between them, in order. */
  readonly path: readonly string[] | null;
  /** Null if the search was for key. */
  readonly leastFidelity: number | null;
  /** The protocol's own numbers are exact, whether or not it is optimal. */
  readonly method = "exact";
  /** One step, in seconds. */
  readonly step: number;
  /** The memories' coherence time, in seconds. */
  readonly coherenceTime: number;
  readonly warnings: readonly string[];
  readonly #own: ProtocolRate | undefined;

  /** @internal Text in place of a winner says why there is none. */
  constructor(facts: SearchFacts, outcome: Winner | string) {
    const winner = typeof outcome === "string" ? undefined : outcome;
    const own =
      winner &&
      new ProtocolRate(
        { ...facts, protocol: winner.protocol },
        { ...winner.means, memory: facts.memory },
      );
    this.#own = own;
    this.rate = own?.rate ?? 0;
    this.waitingTime = own?.waitingTime ?? null;
    this.visibility = own?.visibility ?? null;
    this.fidelity = own?.fidelity ?? null;
    this.secretFraction = own?.secretFraction ?? null;
    this.protocol = own?.protocol ?? null;
    this.optimal = facts.optimal;
    this.undefinedReason = typeof outcome === "string" ? outcome : null;
    this.system = facts.system ?? null;
    this.path = winner?.path ? Object.freeze([...winner.path]) : null;
    this.leastFidelity = facts.leastFidelity ?? null;
    this.step = facts.step;
    this.coherenceTime = facts.coherenceTime;
    this.warnings = Object.freeze([...facts.warnings]);
    Object.freeze(this);
  }

  /** The distribution of the protocol's waiting time, as `ProtocolRate` gives it. */
  waitingTimes(options: ProtocolWaitingOptions = {}): Table {
    if (this.#own) return this.#own.waitingTimes(options);
    throw new InputError(`There are no waiting times. ${this.undefinedReason}`);
  }
}

bindMethods(BestProtocol);
