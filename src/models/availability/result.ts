import type { System } from "../../network/system.js";
import { availabilityModel, type AvailabilityModel, type AvailabilityOptions } from "./model.js";

/** A system whose parts fail and are repaired in continuous time. Times are in hours. */
export class Availability {
  /** The name of the system. */
  readonly system: string;
  readonly #model: AvailabilityModel;

  /** @internal */
  constructor(system: System, options: AvailabilityOptions) {
    this.#model = availabilityModel(system, options);
    this.system = system.name;
    Object.freeze(this);
  }

  /** @internal What other models build on. Reading it computes nothing. */
  get model(): AvailabilityModel {
    return this.#model;
  }
}
