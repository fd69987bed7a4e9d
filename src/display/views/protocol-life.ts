import { MeanProtocolRate } from "../../models/repeater/life/result.js";
import { meanLines } from "../../models/repeater/life/summary.js";
import { summaryTable } from "../summary-table.js";
import { viewOfClass, type Section, type View } from "../view.js";
import { protocolSection } from "./repeater.js";

function bestSections({ best }: MeanProtocolRate): Section[] {
  if (!best.protocol) return [best.undefinedReason ?? ""];
  const caption = `With everything working, the path is ${best.path?.join(", ")}:`;
  return [caption, protocolSection(best.protocol)];
}

export const views: readonly View[] = [
  viewOfClass(MeanProtocolRate, (result) => {
    const lines = meanLines(result, result.configurations?.length);
    const system = ["system", result.best.system] as const;
    return [summaryTable([system, ...lines]), ...bestSections(result)];
  }),
];
