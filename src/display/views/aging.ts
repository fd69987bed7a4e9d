import { InputError, LimitError } from "../../base/errors.js";
import { agingChart } from "../../charts/models/aging.js";
import { ConnectionBlock } from "../../models/aging/block.js";
import { LifetimeLaw } from "../../models/aging/laws/law.js";
import { Aging } from "../../models/aging/result.js";
import { LifetimeSimulation } from "../../models/aging/simulate/result.js";
import {
  describeModel,
  estimatesTable,
  missingEstimates,
  summariseAging,
  summariseEstimates,
} from "../../models/aging/summary.js";
import type { Formula } from "../../symbolic/formula.js";
import { summaryTable } from "../summary-table.js";
import { viewOfClass, type Section, type View } from "../view.js";
import { views as symbolicViews } from "./symbolic.js";

function survivalSections(survival: Formula): Section[] {
  return symbolicViews
    .flatMap((view) => view(survival) ?? [])
    .map((section) =>
      typeof section === "object" && "latex" in section
        ? { latex: `S(t) = ${section.latex}`, text: `S(t) = ${section.text}` }
        : section,
    );
}

function simulationSections(result: LifetimeSimulation): Section[] {
  const details =
    result.points.length > 0
      ? [agingChart(result), estimatesTable(result), ...missingEstimates(result)]
      : [];
  return [summaryTable(summariseEstimates(result)), ...details];
}

function agingSections(life: Aging): Section[] {
  const symbolic = life.blocks.some(
    (block) => typeof block?.initial === "string" || block?.law.symbolic,
  );
  try {
    if (symbolic) {
      return [summaryTable(describeModel(life)), ...survivalSections(life.survivalFormula())];
    }
    if (life.estimates) return simulationSections(life.estimates);
    const dead =
      life.hazard(0) === null ? ["It has failed from the start, so it has no failure rate."] : [];
    return [summaryTable(summariseAging(life)), agingChart(life), ...dead];
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    return [summaryTable(describeModel(life)), error.message];
  }
}

/** A law given by a function, or by a rate without an integral in closed form, has no formula. */
function lawFormula(law: LifetimeLaw): Section[] {
  try {
    return survivalSections(law.survivalFormula());
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

export const views: readonly View[] = [
  viewOfClass(Aging, agingSections),
  viewOfClass(LifetimeLaw, (law) => [
    law.name,
    ...lawFormula(law),
    ...(law.symbolic ? [] : [agingChart(law)]),
  ]),
  viewOfClass(ConnectionBlock, ({ name }) => [name]),
  viewOfClass(LifetimeSimulation, simulationSections),
];
