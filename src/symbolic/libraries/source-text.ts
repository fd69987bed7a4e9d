// Formulas as source text for SymPy and for Mathematica.
import type { Expression } from "../expression/expression.js";
import { toText, writeCall } from "../expression/text.js";

/** Every name is spelt out as a Symbol, since SymPy keeps N and S for itself, and Python lambda. */
export function toSympy(root: Expression): string {
  return toText(root, {
    name: (name) => `Symbol(${JSON.stringify(name)})`,
    raised: "**",
    plain: true,
    fraction: (top, bottom) => `Rational(${top}, ${bottom})`,
    call(name, inputs) {
      const [first, ...others] = inputs;
      if (name === "sum") return `Sum(${first}, (${others.join(", ")}))`;
      if (name === "ifPositive") return `Piecewise((1, ${first} > 0), (nan, True))`;
      return writeCall(name, inputs);
    },
  });
}

/** Built-in names start with a capital. Of the single capitals, these are free. */
const SAFE_IN_MATHEMATICA = /^([a-zα-ορ-ω][A-Za-z\dα-ω]*|[ABFGHJLMP-Z]|[A-Z]\d+)$/;

function mathematicaName(name: string): string {
  if (SAFE_IN_MATHEMATICA.test(name) && name !== "var") return name;
  const escaped = name
    .replace(/["\\]/g, "\\$&")
    .replace(/\p{Cc}/gu, (sign) => `\\:${sign.charCodeAt(0).toString(16).padStart(4, "0")}`);
  return `var["${escaped}"]`;
}

export function toMathematica(root: Expression): string {
  return toText(root, {
    name: mathematicaName,
    plain: true,
    call(name, inputs) {
      const [first, ...others] = inputs;
      if (name === "sum") return `Sum[${first}, {${others.join(", ")}}]`;
      if (name === "ifPositive") return `ConditionalExpression[1, ${first} > 0]`;
      return `${name[0].toUpperCase()}${name.slice(1)}[${inputs.join(", ")}]`;
    },
  });
}
