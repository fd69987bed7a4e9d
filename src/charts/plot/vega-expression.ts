import { foldExpression, type Expression } from "../../symbolic/expression/expression.js";
import { toNumber } from "../../symbolic/expression/rational.js";

/** A formula for the browser, and the same arithmetic here, to learn how many digits it loses. */
export interface VegaExpression {
  readonly text: string;
  readonly run: (values: readonly number[]) => number;
}

/** `sources` has the Vega text for each symbol, in the order of `run`'s values. No name reaches Vega. */
export function toVegaExpression(
  tree: Expression,
  sources: ReadonlyMap<string, string>,
): VegaExpression {
  const names = [...sources.keys()];
  return foldExpression<VegaExpression>(tree, (node, inputs) => {
    const [a, b] = inputs;
    const joined = (sign: string): string => `(${inputs.map(({ text }) => text).join(sign)})`;
    switch (node.kind) {
      case "number": {
        const value = toNumber(node);
        return {
          text: Number.isFinite(value) ? `(${value})` : "NaN",
          run: () => (Number.isFinite(value) ? value : NaN),
        };
      }
      case "symbol": {
        const at = names.indexOf(node.name);
        return { text: sources.get(node.name) as string, run: (values) => values[at] };
      }
      case "sum":
        return {
          text: joined("+"),
          run: (values) => inputs.reduce((sum, { run }) => sum + run(values), 0),
        };
      case "product":
        return {
          text: joined("*"),
          run: (values) => inputs.reduce((all, { run }) => all * run(values), 1),
        };
      case "power":
        return { text: `pow${joined(",")}`, run: (values) => a.run(values) ** b.run(values) };
      case "exp":
      case "log": {
        const apply = Math[node.kind];
        return { text: `${node.kind}(${a.text})`, run: (values) => apply(a.run(values)) };
      }
      case "ifPositive":
        return { text: `(${a.text}>0?1:NaN)`, run: (values) => (a.run(values) > 0 ? 1 : NaN) };
      default:
        // Vega has no gamma function and no sums, so such a formula gets precomputed.
        return { text: "NaN", run: () => NaN };
    }
  });
}
