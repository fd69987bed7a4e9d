import { demandChart } from "../../charts/models/trusted.js";
import { TrustedRelays } from "../../models/trusted/result.js";
import { linkTable, summaryOf } from "../../models/trusted/summary.js";
import { summaryTable } from "../summary-table.js";
import { viewOfClass, type Section, type View } from "../view.js";

const SHOWN_LINKS = 10;

function linkSections({ links }: TrustedRelays): Section[] {
  const used = links.filter(({ flow }) => flow > 0).sort((a, b) => b.flow - a.flow);
  if (used.length === 0) return [];
  const which = used.length > SHOWN_LINKS ? `${SHOWN_LINKS} links that carry most` : "links in use";
  return [`The ${which} at the full rate:`, linkTable(used.slice(0, SHOWN_LINKS))];
}

export const views: readonly View[] = [
  viewOfClass(TrustedRelays, (result) => {
    const chart = demandChart(result);
    return [summaryTable(summaryOf(result)), ...(chart ? [chart] : []), ...linkSections(result)];
  }),
];
