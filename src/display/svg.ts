import type { View } from "vega";
import type { TopLevelSpec } from "vega-lite";
import { InputError, quote } from "../base/errors.js";
import type { Chart } from "../charts/chart.js";
import { textWidth } from "../charts/text-width.js";

interface TextMetrics {
  width: (item: { fontSize?: number; limit?: number }, text: unknown) => number;
}

/** Characters that XML cannot hold. */
const NOT_XML = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

/** A chart as SVG text, the same on every machine. Vega loads on first use. */
export async function toSvg(chart: Chart): Promise<string> {
  const [vega, { compile }] = await Promise.all([import("vega"), import("vega-lite")]);
  // Without a canvas Vega takes every letter to be wide, which leaves gaps and cuts labels short.
  (vega as unknown as { textMetrics: TextMetrics }).textMetrics.width = (item, text) =>
    Math.min(textWidth(String(text ?? ""), item.fontSize ?? 11), item.limit || Infinity);
  const failures: unknown[] = [];
  const logger = vega.logger(vega.Error, undefined, (_method, _level, input) =>
    failures.push(...input),
  );
  let view: View | undefined;
  let svg = "";
  try {
    const { spec } = compile(structuredClone(chart.spec) as unknown as TopLevelSpec, { logger });
    view = new vega.View(vega.parse(spec), { renderer: "none", logger });
    svg = await view.toSVG();
  } catch (error) {
    failures.push(error);
  } finally {
    view?.finalize();
  }
  // Vega only logs some errors, and would draw what it has.
  if (failures.length === 0) return renumber(svg.replace(NOT_XML, "\ufffd"));
  throw new InputError(
    `Vega cannot draw the chart ${quote(chart.description)}: ${failures.join(" ")}`,
  );
}

/** Vega counts its clips and gradients across charts, so their ids depend on what came before. */
function renumber(svg: string): string {
  const ids: string[] = [];
  return svg.replace(/(?<= id="|="url\(#)(clip|gradient_)\d+/g, (id, kind) => {
    if (!ids.includes(id)) ids.push(id);
    return `${kind}${ids.indexOf(id)}`;
  });
}
