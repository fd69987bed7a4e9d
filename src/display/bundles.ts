import { Table } from "../base/table.js";
import { Chart } from "../charts/chart.js";
import { compactSpec } from "./compact-spec.js";
import { SCREEN_SCALE, toScreenPng } from "./png.js";
import { sectionsOf } from "./sections.js";
import { toSvg } from "./svg.js";
import { inertHtml, tableHtml, tableText } from "./table-text.js";
import type { Section } from "./view.js";

/** One Jupyter output: the same content by MIME type. A PNG is in base64. */
export type MimeBundle = Readonly<Record<string, unknown>>;

/** JupyterLab and VS Code draw this version, and not yet the next. */
export const VEGA_LITE = "application/vnd.vegalite.v5+json";

export function sectionText(section: Section): string {
  if (typeof section === "string") return section;
  if (section instanceof Chart) return `[Chart: ${section.description}]`;
  return section instanceof Table ? tableText(section) : section.text;
}

/** A sentence is set as prose. Text that is laid out in lines or columns keeps its fixed width. */
function proseBundle(text: string): MimeBundle {
  if (/\p{Cc}| {2}|^\s*$/u.test(text)) return { "text/plain": text };
  const html = `<p class="tex2jax_ignore mathjax_ignore">${inertHtml(text)}</p>`;
  return { "text/html": html, "text/plain": text };
}

export async function sectionBundle(section: Section): Promise<MimeBundle> {
  if (typeof section === "string") return proseBundle(section);
  const text = { "text/plain": sectionText(section) };
  if (section instanceof Table) return { "text/html": tableHtml(section), ...text };
  if (!(section instanceof Chart)) return { "text/latex": `$$${section.latex}$$`, ...text };
  // No HTML here: every front end would prefer it to the live chart.
  const png = Buffer.from(await toScreenPng(await toSvg(section))).toString("base64");
  return { [VEGA_LITE]: compactSpec(section.spec), "image/png": png, ...text };
}

/** The outputs that display a value, in order. Undefined if it has no display of its own. */
export async function toBundles(value: unknown): Promise<MimeBundle[] | undefined> {
  const sections = sectionsOf(value);
  return sections && Promise.all(sections.map(sectionBundle));
}

/** The `metadata` to send with a bundle. Without it a chart's PNG shows at twice its size. */
export function bundleMetadata(bundle: MimeBundle): Record<string, unknown> {
  const png = bundle["image/png"];
  if (typeof png !== "string") return {};
  const width = Buffer.from(png.slice(0, 32), "base64").readUInt32BE(16);
  return { "image/png": { width: Math.round(width / SCREEN_SCALE) } };
}
