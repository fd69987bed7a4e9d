// A Vega-Lite specification that the user wrote, as a chart.
import { isRecord } from "../numeric/result-rows.js";
import { Chart, type ChartSpec } from "./chart.js";
import { SCHEMA } from "./spec.js";
import { THEME } from "./theme.js";

const LISTS_OF_VIEWS = ["layer", "concat", "hconcat", "vconcat"];

/** A view and all views inside it. Any object comes here, also one that contains itself. */
function viewsIn(top: ChartSpec): ChartSpec[] {
  const views = new Set([top]);
  for (const view of views) {
    const inner = [view.spec, ...LISTS_OF_VIEWS.flatMap((key) => view[key])];
    for (const one of inner.filter(isRecord)) views.add(one);
  }
  return [...views];
}

/** A specification says that it is one, or has both data and a mark to draw them with. */
function isSpec(value: unknown): value is ChartSpec {
  if (!isRecord(value) || value.constructor?.name !== "Object") return false;
  if (typeof value.$schema === "string") return value.$schema.includes("/vega-lite/");
  const views = viewsIn(value);
  return views.some(({ mark }) => mark !== undefined) && views.some(({ data }) => isRecord(data));
}

/** The theme under the user's own settings. Its tick labels would override an axis's `format`. */
function configOf(own: unknown): ChartSpec {
  const config: Record<string, unknown> = { ...THEME, axisQuantitative: {} };
  for (const [key, setting] of Object.entries(isRecord(own) ? own : {})) {
    const themed = config[key];
    config[key] = isRecord(themed) && isRecord(setting) ? { ...themed, ...setting } : setting;
  }
  return config;
}

function descriptionOf({ description, title }: ChartSpec): string {
  const texts = [description, isRecord(title) ? title.text : title];
  return texts.find((text) => typeof text === "string") ?? "A Vega-Lite specification";
}

/** The chart of a plain Vega-Lite specification. Undefined for any other value. */
export function chartOfSpec(value: unknown): Chart | undefined {
  if (!isSpec(value)) return undefined;
  const addresses = viewsIn(value).flatMap(({ data }) => (isRecord(data) ? (data.url ?? []) : []));
  const warnings = addresses.map(
    (address) =>
      `The data at ${JSON.stringify(address)} are not stored with the chart, which is empty ` +
      'wherever they are out of reach. Give them as "values".',
  );
  const spec = { ...value, $schema: SCHEMA, config: configOf(value.config) };
  return new Chart(spec, descriptionOf(value), warnings);
}
