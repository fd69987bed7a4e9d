// Names in LaTeX that both KaTeX and MathJax 2 read.

const GREEK = new Map(
  (
    "αalpha βbeta γgamma δdelta ϵepsilon εvarepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu " +
    "νnu ξxi πpi ρrho σsigma τtau υupsilon ϕphi φvarphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta " +
    "ΛLambda ΞXi ΠPi ΣSigma ΦPhi ΨPsi ΩOmega"
  )
    .split(" ")
    .flatMap((entry) =>
      [entry[0], entry.slice(1)].map((key) => [key, `\\${entry.slice(1)}`] as const),
    ),
);

/** MathJax 2 reads no commands inside \text, so these are set outside it, as mathematics. */
const SPECIALS = new Map([
  ...[..."#$%&_{}"].map((sign) => [sign, `\\${sign}`] as const),
  ["\\", "{\\backslash}"],
  ["^", "{\\wedge}"],
  ["~", "{\\sim}"],
  ["<", "{\\lt}"],
  [">", "{\\gt}"],
  ["↓", "{\\downarrow}"],
  ["↑", "{\\uparrow}"],
]);

/** Any text, upright, with no character left that LaTeX or HTML would act on. */
function latexText(text: string): string {
  const pieces = text
    .normalize("NFC")
    .replace(/[\p{C}\p{Zl}\p{Zp}]|[\u0300-\u036f]/gu, "?")
    .split(/([#$%&_{}\\^~<>↓↑])|(?<=-)(?=-)/u)
    .filter(Boolean);
  return pieces.map((piece) => SPECIALS.get(piece) ?? `\\text{${piece}}`).join("");
}

function letter(text: string): string | undefined {
  return /^[A-Za-z]$/.test(text) ? text : GREEK.get(text);
}

/** `lambda` and `λ` are Greek; `r1`, `k_node` and `p↓` have subscripts; other names are text. */
export function latexName(name: string): string {
  const [, head = "", tail, primes] =
    /^(\p{L}+)(_[\p{L}\p{N}↓↑]+|[\d₀-₉]+|[↓↑]|)(['′]*)$/u.exec(name) ?? [];
  const base = letter(head);
  // Without quotes, a node called 4 would read as a number, and pump-1 as a difference.
  const misleading = /^\P{L}|[-−+*/=]/u.test(name);
  if (base === undefined) return `{${latexText(misleading ? `“${name}”` : name)}}`;
  const index = tail.replace(/^_/, "").replace(/[₀-₉]/g, (digit) => digit.normalize("NFKC"));
  const below = /^\d*$/.test(index) ? index : (letter(index) ?? latexText(index));
  const whole = below ? `${base}_{${below}}` : base;
  return primes ? `{${whole}${"'".repeat(primes.length)}}` : whole;
}

/** A name as a subscript, where a number needs no quotes. */
export function latexLabel(name: string): string {
  return /^\d+$/.test(name) ? `{${name}}` : latexName(name);
}
