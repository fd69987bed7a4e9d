import { describe, expect, test } from "vitest";
import { Captures } from "../../../dist/kernel-setup/kernel/traps/captures.js";
import { caretWarnings } from "../../../dist/kernel-setup/kernel/traps/caret.js";

describe("a caret", () => {
  test.each([
    ["10^6", /^10\^6 on line 1 is 12, .* write 10 \*\* 6\.$/],
    ["1;\nconst loss = 10 ^ -3", /^10 \^ -3 on line 2 is -9, /],
    ["(1 - p)^n", /write \(1 - p\) \*\* n\.$/],
    ["Math.exp(-t^2)", /^The \^ in -t\^2 on line 1 .* write \*\*\.$/],
    ["`${x^2}`", /x \*\* 2/],
    ["const mask = 3 * 10^6", /3 \* 10\^6/],
    ["for (let m = 0; m < 1 << n; m++) if (m & 1) sum += p^k", /p \*\* k/],
  ])("in %j is warned of", (source, expected) => {
    expect(caretWarnings(source)).toEqual([expect.stringMatching(expected)]);
  });

  test.each([
    'formula("x^2"); `t^2`; /^a/; // 10^6',
    "state ^ (1 << edge)",
    "(a ^ b) & 7",
    "(a ^ b) >>> 0",
    "a ^ 0xff",
    "side ^ 1",
    "a ^= b",
    "edgeMask ^ other",
    "Math.imul(a ^ b, 31)",
    "(a ^ b).toString(2)",
    "function parity(a, b) { return a ^ b }",
  ])("in %j is left alone", (source) => {
    expect(caretWarnings(source)).toEqual([]);
  });
});

describe("a name that is declared again", () => {
  /** Runs cells of plain JavaScript as the kernel does, and gives the last one's warnings. */
  function warningsOf(cells) {
    const values = {};
    const captures = new Captures(values);
    const warnings = cells.map((cell) => {
      const names = [...cell.matchAll(/(?:^|; )(?:const|function|class) (\w+)/g)].map((m) => m[1]);
      Object.assign(values, new Function("v", `with (v) { ${cell}; return { ${names} } }`)(values));
      return captures.afterCell(cell);
    });
    return warnings.at(-1);
  }

  test.each([
    ["a function", "const a = 1; function f() { return a }", "f()", "f"],
    ["a shorthand", "const a = 1; const f = () => ({ a })", "f()", "f"],
    ["an option", "const a = 1; const o = { edge: () => a }", "o", "o"],
    ["a helper", "const a = 1; const f = () => a; const g = () => f()", "g()", "f"],
    ["a made function", "const a = 1; const make = () => () => a; const f = make()", "f()", "make"],
    ["a method", "const a = 1; class K { m() { return a } }; const k = new K()", "k.m()", "K"],
  ])("is found in %s", (_, first, use, user) => {
    expect(warningsOf([first, "const a = 2", use])).toEqual([
      expect.stringContaining(`${user} still uses a = 1, but a has been declared again as 2.`),
    ]);
  });

  test.each([
    ["the function is not used", ["const a = 1; const f = () => a", "const a = 2; ({ f: a }).f"]],
    ["the value is the same", ["const a = [1]; const f = () => a", "const a = [1]; f()"]],
    [
      "the function has run for good",
      ["const a = 1; const b = [1].map(() => a)", "const a = 2; b"],
    ],
    ["the function has its own", ["const a = 1; const f = (a) => a", "const a = 2; f(a)"]],
    ["the function follows", ["const a = 1", "const f = () => a", "const a = 2; f()"]],
    [
      "both are declared again",
      ["const a = 1; const f = () => a", "const a = 2; const f = () => a", "f()"],
    ],
  ])("is no trap where %s", (_, cells) => {
    expect(warningsOf(cells)).toEqual([]);
  });
});
