import { bandChart, fitChart } from "../../charts/models/fit.js";
import { SurvivalBand } from "../../models/fit/band/result.js";
import { FittedLaw } from "../../models/fit/result.js";
import {
  comparisonNotes,
  comparisonText,
  summariseBand,
  summariseFit,
} from "../../models/fit/summary.js";
import { summaryTable } from "../summary-table.js";
import { viewOfClass, type View } from "../view.js";

/** A fit is also a law, so these must be asked before the views of aging. */
export const views: readonly View[] = [
  viewOfClass(FittedLaw, (fit) => [
    summaryTable(summariseFit(fit)),
    fitChart(fit),
    comparisonText(fit),
    ...comparisonNotes(fit),
  ]),
  viewOfClass(SurvivalBand, (band) => [summaryTable(summariseBand(band)), bandChart(band)]),
];
