// Chooses between the exact method and simulation, on first use.
import { outcomeOf } from "../../base/errors.js";
import { idleOptions, warnOnConsole } from "../../base/ignored-keys.js";
import { BudgetError } from "../../exact/budget.js";
import type { Sampling } from "../../numeric/simulation/random.js";
import { buildStructure, type AgingModel, type Structure } from "./exact/structure.js";
import { EstimatedLife } from "./simulate/estimated-life.js";

export interface MethodOptions extends Partial<Sampling> {
  readonly method?: "exact" | "simulate";
}

export class MethodChoice {
  private built: Structure | BudgetError | undefined;
  private estimated: EstimatedLife | undefined;

  constructor(
    private readonly model: AgingModel,
    readonly memory: number,
    readonly options: MethodOptions,
  ) {}

  get method(): "exact" | "simulate" {
    return this.options.method ?? (this.build() instanceof BudgetError ? "simulate" : "exact");
  }

  /** Throws a `BudgetError` if it does not fit. */
  get structure(): Structure {
    const built = this.build();
    if (built instanceof BudgetError) throw built;
    return built;
  }

  /** What has become known about the method so far. Asking computes nothing. */
  get notes(): string[] {
    const { built, options } = this;
    const idle = idleOptions(options, ["samples", "seed"], "the result is exact");
    const isExact = built !== undefined && !(built instanceof BudgetError);
    if (isExact && options.method !== "simulate") return idle;
    return [...this.fallBack, ...(this.estimated?.doubts ?? [])];
  }

  /** What answers in the structure's place, if the method is simulation. */
  get estimator(): EstimatedLife | undefined {
    if (this.method === "exact") return undefined;
    this.estimated ??= new EstimatedLife(this.model, this.options);
    return this.estimated;
  }

  /** The same for a bare number, which has no other way to say that it is an estimate. */
  get announcedEstimator(): EstimatedLife | undefined {
    const { estimator } = this;
    for (const note of this.fallBack) {
      warnOnConsole(`${note} The intervals are in its estimates and its curve().`);
    }
    return estimator;
  }

  private get fallBack(): string[] {
    const { built, options } = this;
    if (options.method !== undefined || !(built instanceof BudgetError)) return [];
    return [`The system's life is an estimate. An exact answer is out of reach: ${built.reason}.`];
  }

  private build(): Structure | BudgetError {
    if (this.built) return this.built;
    const outcome = outcomeOf(() => buildStructure(this.model, this.memory));
    if (outcome instanceof Error && !(outcome instanceof BudgetError)) throw outcome;
    this.built = outcome;
    return outcome;
  }
}
