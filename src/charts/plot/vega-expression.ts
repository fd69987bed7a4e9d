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
      default:
        return { text: `${node.kind}(${a.text})`, run: (values) => Math[node.kind](a.run(values)) };
    }
  });
}
