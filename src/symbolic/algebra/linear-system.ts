import { LimitError } from "../../base/errors.js";
import { product, quotient, sum } from "../expression/build.js";
import { areEqual } from "../expression/equal.js";
import { expand } from "../expression/expand.js";
import type { Expression } from "../expression/expression.js";
import { MINUS_ONE, ONE, wholeValue, ZERO } from "../expression/rational.js";
import { Formula, toExpression, type FormulaInput } from "../formula.js";
import { askNerdamer } from "../libraries/nerdamer.js";
import { factor } from "./factor.js";

const MOST_UNKNOWNS = 6;

/** Expands the determinant by cofactors. nerdamer's own `determinant` divides by pivots and never cancels them again. */
function determinant([first, ...rest]: readonly (readonly Expression[])[]): Expression {
  if (rest.length === 0) return first[0];
  const terms = first.map((entry, column) => {
    if (wholeValue(entry) === 0n) return ZERO;
    const minor = determinant(rest.map((row) => row.toSpliced(column, 1)));
    return product([column % 2 === 0 ? ONE : MINUS_ONE, entry, minor]);
  });
  return sum(terms);
}

/** Solves `matrix · x = right` by Cramer's rule, which nerdamer expands and factors, and checks the solution. */
export function solveLinearSystem(
  matrix: readonly (readonly FormulaInput[])[],
  right: readonly FormulaInput[],
): Formula[] {
  const rows = matrix.map((row) => row.map((entry) => toExpression(entry)));
  const targets = right.map((entry) => toExpression(entry));
  if (rows.length > MOST_UNKNOWNS) {
    throw new LimitError(`${rows.length} unknowns are past the limit of ${MOST_UNKNOWNS}.`);
  }
  const solve = (columns: Expression[][]): Expression => {
    const found = askNerdamer([determinant(columns)], ([text]) => `expand(${text})`);
    if (!found) throw new LimitError("nerdamer could not solve the equations. Use numbers.");
    return factor(expand(found));
  };
  const common = solve(rows);
  if (areEqual(common, ZERO)) throw new LimitError("The equations have no single solution.");
  const solution = rows.map((_, column) =>
    quotient(solve(rows.map((row, at) => row.with(column, targets[at]))), common),
  );
  const holds = (row: Expression[], at: number): boolean =>
    areEqual(sum(row.map((entry, column) => product([entry, solution[column]]))), targets[at]);
  if (!rows.every(holds)) throw new LimitError("nerdamer's solution is wrong. Use numbers.");
  return solution.map((entry) => new Formula(entry));
}
