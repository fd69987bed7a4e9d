import { Table } from "../../base/table.js";
import { estimatesChart, roundsChart, transientChart } from "../../charts/models/purification.js";
import { BudgetError } from "../../exact/budget.js";
import { PurifiedLink } from "../../models/purification/link.js";
import { PurifiedNetwork } from "../../models/purification/network.js";
import { LinkRounds } from "../../models/purification/rounds/link-rounds.js";
import { NetworkRounds } from "../../models/purification/rounds/network-rounds.js";
import { PurificationSimulation } from "../../models/purification/simulate/result.js";
import {
  linkLines,
  networkLines,
  simulationTable,
  simulationTitle,
} from "../../models/purification/summary.js";
import { summaryTable } from "../summary-table.js";
import { viewOfClass, type Section, type View } from "../view.js";

function networkSections(network: PurifiedNetwork): Section[] {
  const title = `${network.system}, with purified links`;
  try {
    return [
      title,
      summaryTable(networkLines(network)),
      transientChart(network.curve(), network.availability),
    ];
  } catch (error) {
    if (!(error instanceof BudgetError)) throw error;
    return [title, `There is no exact answer: ${error.reason}. Use .simulate().`];
  }
}

function comparison({ best, perEdge }: NetworkRounds): Table[] {
  if (perEdge === null) return [];
  const common = best && networkLines(best);
  const rows = networkLines(perEdge).map(([quantity, value], at) => ({
    quantity,
    "common rounds": common?.[at]?.[1] ?? null,
    "rounds per edge": value,
  }));
  return [new Table(rows)];
}

export const views: readonly View[] = [
  viewOfClass(PurifiedLink, (link) => [
    summaryTable(linkLines(link)),
    transientChart(link.curve(), link.availability),
  ]),
  viewOfClass(PurifiedNetwork, networkSections),
  viewOfClass(LinkRounds, (search) => {
    const { best, points, atLimit } = search;
    return [
      ...(best
        ? [`The best of 0 to ${points.length - 1} rounds`, summaryTable(linkLines(best))]
        : []),
      roundsChart(search.table(), best?.rounds ?? null, atLimit),
    ];
  }),
  viewOfClass(NetworkRounds, (search) => [
    `${search.system}: the best of 0 to ${search.points.length - 1} rounds`,
    ...comparison(search),
    roundsChart(search.table(), search.best?.rounds ?? null, search.atLimit),
  ]),
  viewOfClass(PurificationSimulation, (result) => [
    simulationTitle(result),
    simulationTable(result),
    ...(result.points.length > 0 ? [estimatesChart(result)] : []),
  ]),
];
