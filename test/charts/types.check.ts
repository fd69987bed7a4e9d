import { writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import current from "typescript";
import { expect, test } from "vitest";
import { ts as oldest } from "../../dist/kernel-setup/kernel/tslab.js";
import { scratchFolder } from "../kernel-setup/support.js";

const PROGRAM = `
import { aging, bridge, exponential, formula, plot, reliability, sweep, SweepTable, Table,
  type Cell, type Row } from ${JSON.stringify(resolve("dist/src/index.js"))};

import * as math from ${JSON.stringify(resolve("node_modules/mathjs/types/index.js"))};
import nerdamer from ${JSON.stringify(resolve("node_modules/nerdamer/index.js"))};

formula(math.simplify(math.derivative(formula("x^2").toMathjs(), "x")));
formula(nerdamer.diff(formula("x^2").toNerdamer().expression, "x"));

const powers = sweep({ p: [0.5, 0.9], name: ["a"] }, ({ p }) => p ** 2);
const numbers: number[] = [...powers.column("p"), ...powers.column("value"), powers.rows[0].value];
// @ts-expect-error
const texts: number[] = powers.column("name");
const results = sweep({ edge: [0.9] }, (options) => reliability(bridge(), options));
const risks: number[] = results.column("unreliability");
const gaps = sweep({ n: [1] }, ({ n }) => ({ maybe: n > 0 ? n : null, twice: 2 * n }));
const twice: number = gaps.rows[0].twice;
// @ts-expect-error
const maybe: number = gaps.rows[0].maybe;
const life = aging(bridge(), { edge: exponential(1) });
const ends: number[] = sweep({ seed: [1] }, (options) => life.simulate(options).mttf).column("low");

plot([1, 2], [3, null], { mark: "point" });
plot([1, 2], { half: (x) => x / 2, listed: new Float64Array(2) });
plot(life.simulate().points, { y: "hazard" });

// All of this compiles with release 1.0.0.
const cells: Cell[] = powers.column(String(1));
const rows: readonly Row[] = powers.rows;
const other: Cell = powers.rows[0].anything;
const tables: [Table, SweepTable] = [powers, results];
const mixed: Cell[][] = [powers, results].map((table) => table.column("p"));
let table = sweep({ a: [1] }, ({ a }) => a);
table = sweep({ b: ["x"] }, ({ b }) => ({ b }));
table = results;
table = gaps as SweepTable;
const byName = new Map([["powers", powers], ["results", results]]);
let values = sweep({ n: [1] }, ({ n }) => n);
values = sweep({ n: [1] }, ({ n }) => (n > 0 ? n : null));
const list = [sweep({ a: [1] }, ({ a }) => a)];
list.push(sweep({ b: [1] }, () => life.curve()));
sweep<{ a: number[] }>({ a: [1] }, ({ a }) => a);
const names = sweep({ a: [1] }, (): any => "x").column("value") as string[];
const helper = (values: number[]): SweepTable => sweep({ values }, () => null);
class Mine extends SweepTable {}
`;

const path = join(scratchFolder(), "program.ts");

test.each([
  ["the current compiler", current, { moduleResolution: current.ModuleResolutionKind.Bundler }],
  ["TypeScript 5.0", oldest, { moduleResolution: oldest.ModuleResolutionKind.Node10 }],
])("%s accepts sweeps and formulas as users write them", (_, ts, options) => {
  writeFileSync(path, PROGRAM);
  const target = ts.ScriptTarget.ES2022;
  const program = ts.createProgram([path], {
    ...options,
    target,
    strict: true,
    esModuleInterop: true,
    types: [],
  });
  const problems = program
    .getSemanticDiagnostics(program.getSourceFile(path))
    .map(({ start, messageText }) => [
      PROGRAM.slice(start, start + 40),
      ts.flattenDiagnosticMessageText(messageText, " "),
    ]);
  expect(problems).toEqual([]);
});
