// The files that the command writes beside its output.
import { refusal } from "../../../base/checks.js";
import { checkWritable } from "../../../formats/atomic-write.js";
import type { Pairs } from "../../../models/pairs/result.js";
import type { Arguments } from "../../arguments.js";
import type { Options } from "../../command.js";

const FIGURES = [".svg", ".png", ".pdf", ".html", ".vl.json"];
const ENDINGS: Readonly<Record<string, readonly string[]>> = {
  table: [".csv", ".json", ".tex"],
  map: FIGURES,
  "heat-map": FIGURES,
};

export const FILE_OPTIONS: Options = {
  table: { value: "FILE", help: `write every pair, as ${ENDINGS.table.join(", ")}` },
  map: { value: "FILE", help: `draw the sites on a map, as ${FIGURES.join(", ")}` },
  "heat-map": { value: "FILE", help: "draw the pairs of the 50 worst-served sites, likewise" },
};

/** Refuses before the work what could not be written after it. */
export async function checkFiles(args: Arguments): Promise<void> {
  args.exclusive("from", "heat-map");
  for (const [flag, endings] of Object.entries(ENDINGS)) {
    const path = args.text(flag);
    if (path === undefined) continue;
    if (!endings.some((ending) => path.toLowerCase().endsWith(ending))) {
      throw refusal(path, `--${flag}`, `a file's name that ends in one of ${endings.join(", ")}`);
    }
    await checkWritable(path);
  }
}

/** Writes the files that were asked for. The charts load only then. */
export async function writeFiles(result: Pairs, args: Arguments): Promise<void> {
  if (!Object.keys(FILE_OPTIONS).some((flag) => args.has(flag))) return;
  const { save } = await import("../../../display/save.js");
  const { pairsHeatMap } = await import("../../../charts/models/pairs/heat-map.js");
  const { pairsMap } = await import("../../../charts/models/pairs/map.js");
  const table = args.text("table");
  if (table !== undefined) await save(result.table(), table);
  for (const [flag, draw] of Object.entries({ map: pairsMap, "heat-map": pairsHeatMap })) {
    const path = args.text(flag);
    if (path === undefined) continue;
    const chart = draw(result);
    args.warnings.push(...chart.warnings);
    await save(chart, path);
  }
}
