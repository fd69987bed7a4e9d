import { dirname } from "node:path";
import { expect, test } from "vitest";
import { requireAsTslab, ts } from "../../dist/kernel-setup/kernel/tslab.js";

// tslab skips this check, so that whatever its compiler does not know would silently be `any`.
test("tslab's compiler understands every public declaration", () => {
  const program = ts.createProgram(["dist/src/index.d.ts"], {
    lib: ["lib.es2022.d.ts"],
    target: ts.ScriptTarget.ES2022,
    moduleResolution: ts.ModuleResolutionKind.Node10,
    types: ["node"],
    typeRoots: [dirname(dirname(requireAsTslab.resolve("@types/node/package.json")))],
  });
  expect(program.getSourceFile("dist/src/index.d.ts")).toBeDefined();
  const problems = program
    .getSourceFiles()
    .filter(
      ({ fileName }) => !/\/(@types\/node|undici-types|typescript-for-tslab)\//.test(fileName),
    )
    .flatMap((file) => [
      ...program.getSyntacticDiagnostics(file),
      ...program.getSemanticDiagnostics(file),
    ])
    .map(
      ({ file, messageText }) =>
        `${file?.fileName}: ${ts.flattenDiagnosticMessageText(messageText, " ")}`,
    );
  expect(problems).toEqual([]);
});
