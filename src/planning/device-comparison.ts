import { bindMethods } from "../base/bind-methods.js";
import { Table } from "../base/table.js";
import type { LifetimeTarget } from "../models/aging/least-multiplicity.js";
import type { Aging } from "../models/aging/result.js";
import type { System } from "../network/system.js";
import type { Chance } from "../numeric/chance.js";

/** The same number of devices of one kind in every edge. */
export interface DevicePurchase {
  /** The devices in each edge. */
  readonly multiplicity: number;
  /** The devices in all edges together. */
  readonly devices: number;
  /** The price of one device. */
  readonly price: number;
  /** The price of all. */
  readonly cost: number;
  /** The system's mean time to failure, in the unit of time of the laws. */
  readonly mttf: number;
  /** The chances that the system works and fails when new. */
  readonly start: Chance;
  /** The system's life with these devices. */
  readonly aging: Aging;
}

/** Two kinds of device at equal service. Make one with `compareDevices`. */
export class DeviceComparison {
  /** What must keep working. */
  readonly system: System;
  /** What both purchases achieve. */
  readonly target: LifetimeTarget;
  /** The purchase of perfect devices. Null if no number meets the target; `warnings` says why. */
  readonly perfect: DevicePurchase | null;
  /** The least purchase of cheap devices that meets the target, or null likewise. */
  readonly cheap: DevicePurchase | null;
  /** The tempting purchase of N/p cheap devices, of which as many work at the start on average. */
  readonly naive: DevicePurchase | null;
  /** The kind that meets the target for less. Null if neither meets it. */
  readonly cheaper: "perfect" | "cheap" | "equal" | null;
  /** The price of a cheap device at which both purchases cost the same. Null if either is null. */
  readonly breakEvenPrice: number | null;
  /** It is computed, not sampled. */
  readonly method: "exact" | "simulate" = "exact";
  /** Options that had no effect, and targets that are missed. */
  readonly warnings: readonly string[];

  /** @internal */
  constructor(values: Omit<DeviceComparison, "method" | "table">) {
    this.system = values.system;
    this.target = Object.freeze({ ...values.target });
    this.perfect = values.perfect;
    this.cheap = values.cheap;
    this.naive = values.naive;
    this.cheaper = values.cheaper;
    this.breakEvenPrice = values.breakEvenPrice;
    this.warnings = Object.freeze([...values.warnings]);
    Object.freeze(this);
  }

  /** A row for each purchase: `multiplicity`, `devices`, `price`, `cost`, `mttf` and `deadAtStart`. */
  table(): Table {
    const rows = (["perfect", "cheap", "naive"] as const).flatMap((purchase) => {
      const found = this[purchase];
      if (!found) return [];
      const { multiplicity, devices, price, cost, mttf, start } = found;
      return [{ purchase, multiplicity, devices, price, cost, mttf, deadAtStart: start.fails }];
    });
    return new Table(rows);
  }
}

bindMethods(DeviceComparison);
