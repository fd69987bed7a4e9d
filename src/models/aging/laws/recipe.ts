// A law as plain data, from which another thread makes it again.
import { exponential } from "./exponential.js";
import { gompertzMakeham } from "./gompertz-makeham.js";
import type { LawDefinition, LawParameter, LifetimeLaw } from "./law.js";
import { lifetimeLaw } from "./user-law.js";
import { weibull } from "./weibull.js";

export interface LawRecipe extends Pick<LawDefinition, "name" | "parameters" | "source"> {}

const MAKERS: Readonly<Record<string, (...parameters: LawParameter[]) => LifetimeLaw>> = {
  exponential,
  Weibull: weibull,
  "Gompertz–Makeham": gompertzMakeham,
};

export function recipeOf({ definition: { name, parameters, source } }: LifetimeLaw): LawRecipe {
  return { name, parameters, source };
}

/** A law that is a user's function has no recipe that works, and stays on its own thread. */
export function lawFrom({ name, parameters, source }: LawRecipe): LifetimeLaw {
  return source ? lifetimeLaw({ ...source, name }) : MAKERS[name](...Object.values(parameters));
}
