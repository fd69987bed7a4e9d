import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Arguments } from "../../src/cli/arguments.js";
import { loadRoute, NETWORK_OPTIONS } from "../../src/cli/options/network.js";
import { workbook } from "../formats/samples.js";
import { scratchFolder } from "../kernel-setup/support.js";

const folder = scratchFolder();

test("every command that takes terminals is told when they lie in different components", async () => {
  const path = join(folder, "plans.xlsx");
  const apart = [
    ["from", "to"],
    ["A", "B"],
    ["C", "D"],
  ];
  writeFileSync(path, workbook({ Now: apart, Later: [...apart, ["B", "C"]] }));
  const warningsOf = async (sheet) => {
    const args = new Arguments([path, "--sheet", sheet, "--node-sheet=", "--all"], NETWORK_OPTIONS);
    await loadRoute(args);
    return args.warnings;
  };
  expect(await warningsOf("Now")).toEqual([
    expect.stringMatching(/"A" and "C" lie in different components/),
  ]);
  expect(await warningsOf("Later")).toEqual([]);
});
