// Names in LaTeX that KaTeX, MathJax 2 and pdfTeX all read.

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
  // Before a brace, this sign cannot open a tag of HTML.
  ["<", "{<}"],
  [">", "{>}"],
  ["|", "{\\vert}"],
  ["−", "{-}"],
  ["′", "{{}^{\\prime}}"],
  ["→", "{\\rightarrow}"],
  ["←", "{\\leftarrow}"],
  ["↔", "{\\leftrightarrow}"],
  ["∞", "{\\infty}"],
  ["≤", "{\\leq}"],
  ["≥", "{\\geq}"],
  ["≈", "{\\approx}"],
  ...[..."₀₁₂₃₄₅₆₇₈₉"].map((sign, digit) => [sign, `{{}_{${digit}}}`] as const),
  ...[...GREEK]
    .filter(([key]) => key.length === 1)
    .map(([key, command]) => [key, `{${command}}`] as const),
  ["↓", "{\\downarrow}"],
  ["↑", "{\\uparrow}"],
]);

const SPECIAL = new RegExp(
  `([${[...SPECIALS.keys()].join("").replace("\\", "\\\\")}])|(?<=-)(?=-)`,
  "u",
);

/** What pdfTeX cannot set in its standard fonts. */
const BEYOND_PDFTEX = /[^\n -~\u00c0-\u017eȘșȚț“”‘’–—…°±²³µ·½]|[ÐðÞþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲų]/gu;

/** LaTeX in which each character that pdfTeX lacks is spelt by its code. A browser needs none of this. */
export function forPdfTex(latex: string): string {
  return latex.replace(BEYOND_PDFTEX, (character) => {
    const code = (character.codePointAt(0) as number).toString(16).toUpperCase();
    return `[U+${code.padStart(4, "0")}]`;
  });
}

/** Any text, upright, with no character left that LaTeX or HTML would act on. */
export function latexText(text: string): string {
  const pieces = text
    .normalize("NFC")
    .replace(/[\p{C}\p{Zl}\p{Zp}]|[\u0300-\u036f]/gu, "?")
    .split(SPECIAL)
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
