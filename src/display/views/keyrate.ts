import { keyRateChart } from "../../charts/models/keyrate.js";
import { KeyRate } from "../../models/keyrate/result.js";
import { configurationTable, summaryOf } from "../../models/keyrate/summary.js";
import { summaryTable } from "../summary-table.js";
import { viewOfClass, type Section, type View } from "../view.js";

const SHOWN_CONFIGURATIONS = 10;

function configurationSections({ configurations }: KeyRate): Section[] {
  if (!configurations?.length) return [];
  const table = configurationTable(configurations.slice(0, SHOWN_CONFIGURATIONS));
  const caption = `The ${SHOWN_CONFIGURATIONS} likeliest configurations:`;
  return configurations.length > SHOWN_CONFIGURATIONS ? [caption, table] : [table];
}

export const views: readonly View[] = [
  viewOfClass(KeyRate, (result) => {
    const summary = summaryTable(summaryOf(result));
    const chart = keyRateChart(result);
    return [summary, ...(chart ? [chart] : []), ...configurationSections(result)];
  }),
];
