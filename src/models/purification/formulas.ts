import { solveLinearSystem } from "../../symbolic/algebra/linear-system.js";
import { formula, type Formula } from "../../symbolic/formula.js";
import { DerivationStep } from "../../symbolic/systems/indicator-steps.js";

const STATES = ["0", "P", "R", "F"];

/** The rates from each state to each, in the order of `STATES`. */
const GENERATOR = [
  ["-r2", "r2", "0", "0"],
  ["0", "-(λ + r4)", "r4", "λ"],
  ["p*r3", "0", "-r3", "(1 - p)*r3"],
  ["r1", "0", "0", "-r1"],
];

/** The steady state of a purified link, in the symbols `r1`, `r2`, `r3`, `r4`, `λ` and `p`. */
export interface PurificationFormulas {
  /** The generator, with rows and columns in the order fresh, prone, purifying, failed. */
  readonly generator: readonly (readonly Formula[])[];
  /** π₀. */
  readonly fresh: Formula;
  /** π_P. */
  readonly prone: Formula;
  /** π_R, the downtime due to purification. */
  readonly purifying: Formula;
  /** π_F, the downtime due to failure. */
  readonly failed: Formula;
  /** π_R + π_F. */
  readonly downtime: Formula;
  /** `downtime` at p = 1, r₃ = g and r₂ = λ = 1/f, in the symbols `f`, `g`, `r1` and `r4`. */
  readonly reduced: Formula;
  /** Eq. 3 of Abreu et al. as it is printed, which `reduced` equals. */
  readonly published: Formula;
  /** The derivation, to display. */
  readonly steps: readonly DerivationStep[];
}

function equation(title: string, state: string, value: Formula): DerivationStep {
  return new DerivationStep(title, `\\pi_${state} = ${value.toLatex()}`, `π_${state} = ${value}`);
}

function derive(): PurificationFormulas {
  const generator = GENERATOR.map((row) => Object.freeze(row.map(formula)));
  // The balance equations πQ = 0 are dependent, so the first gives way to Σπ = 1.
  const balance = STATES.map((_, to) => generator.map((row) => (to === 0 ? 1 : row[to])));
  const [fresh, prone, purifying, failed] = solveLinearSystem(balance, [1, 0, 0, 0]);
  const downtime = purifying.plus(failed).factor();
  const reduced = downtime.substitute({ p: 1, r3: "g", r2: "1/f", λ: "1/f" }).factor();
  const published = formula("(1/(f*r1) + r4/g) / (1 + 1/(f*r1) + r4/g + 1 + r4*f)");
  const matrix = generator.map((row) => row.map((rate) => rate.toLatex()).join(" & "));
  const steps = [
    new DerivationStep(
      "The generator holds the rates between the states 0, P, R and F.",
      `Q = \\begin{pmatrix} ${matrix.join(" \\\\ ")} \\end{pmatrix}`,
      `Q = [${generator.map((row) => `[${row.join(", ")}]`).join(", ")}]`,
    ),
    equation("Solve πQ = 0 with Σπ = 1. The share of time spent purifying is", "R", purifying),
    equation("The share of time spent failed is", "F", failed),
    equation("Together they are the downtime.", "D", downtime),
    equation("Set p = 1, r₃ = g and r₂ = λ = 1/f.", "D", reduced),
  ];
  return Object.freeze({
    generator: Object.freeze(generator),
    ...{ fresh, prone, purifying, failed, downtime, reduced, published },
    steps: Object.freeze(steps),
  });
}

let derived: PurificationFormulas | undefined;

/** Derives the steady state of the four-state chain from its generator, by Cramer's rule. */
export function purificationFormulas(): PurificationFormulas {
  derived ??= derive();
  return derived;
}
