import { tooLargeToDraw } from "../../charts/map/network-map.js";
import { pairsHeatMap } from "../../charts/models/pairs/heat-map.js";
import { pairsMap } from "../../charts/models/pairs/map.js";
import { Pairs } from "../../models/pairs/result.js";
import { summaryOf } from "../../models/pairs/summary.js";
import { viewOfClass, type Section, type View } from "../view.js";

const SHOWN_ROWS = 10;

function pairsSections(result: Pairs): Section[] {
  return [
    ...summaryOf(result, SHOWN_ROWS),
    tooLargeToDraw(result.network) ?? pairsMap(result),
    ...(result.from === undefined ? [pairsHeatMap(result)] : []),
  ];
}

export const views: readonly View[] = [viewOfClass(Pairs, pairsSections)];
