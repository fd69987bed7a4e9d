import { protocolChart, waitingTimeChart } from "../../charts/models/repeater.js";
import { BestProtocol } from "../../models/repeater/best-result.js";
import { Protocol } from "../../models/repeater/protocol.js";
import { ProtocolRate } from "../../models/repeater/result.js";
import { bestLines, rateLines } from "../../models/repeater/summary.js";
import { formatCount } from "../../numeric/format.js";
import { summaryTable } from "../summary-table.js";
import { viewOfClass, type Section, type View } from "../view.js";

export function protocolSection(protocol: Protocol): Section {
  const size = `${formatCount(protocol.links, "link")} on ${formatCount(protocol.levels, "level")}`;
  return protocolChart(protocol) ?? `A protocol of ${size}, which is too large to draw.`;
}

export const views: readonly View[] = [
  viewOfClass(Protocol, (protocol) => [protocolSection(protocol)]),
  viewOfClass(ProtocolRate, (result) => [
    summaryTable(rateLines(result)),
    waitingTimeChart(result),
  ]),
  viewOfClass(BestProtocol, (result) => [
    summaryTable(bestLines(result)),
    ...(result.protocol ? [protocolSection(result.protocol)] : []),
  ]),
];
