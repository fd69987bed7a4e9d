import { Table } from "../../base/table.js";
import { Reliability } from "../../models/reliability/result.js";
import { summaryOf } from "../../models/reliability/summary.js";
import { viewOfClass, type View } from "../view.js";

export const views: readonly View[] = [
  viewOfClass(Reliability, (result) => [new Table([Object.fromEntries(summaryOf(result))])]),
];
