import { Table } from "../base/table.js";
import { Chart } from "../charts/chart.js";
import { compactSpec } from "./compact-spec.js";
import { SCREEN_SCALE, toScreenPng } from "./png.js";
import { blocksOf } from "./sections.js";
import { toSvg } from "./svg.js";
import { tableHtml, tableText } from "./table-text.js";
import type { Block } from "./view.js";

/** One Jupyter output: the same content by MIME type. A PNG is in base64. */
export type MimeBundle = Readonly<Record<string, unknown>>;

/** JupyterLab and VS Code draw this version, and not yet the next. */
export const VEGA_LITE = "application/vnd.vegalite.v5+json";

export function blockText(block: Block): string {
  if (typeof block === "string") return block;
  if (block instanceof Chart) return `[Chart: ${block.description}]`;
  return block instanceof Table ? tableText(block) : block.text;
}

export async function blockBundle(block: Block): Promise<MimeBundle> {
  const text = { "text/plain": blockText(block) };
  if (typeof block === "string") return text;
  if (block instanceof Table) return { "text/html": tableHtml(block), ...text };
  if (!(block instanceof Chart)) return { "text/latex": `$$${block.latex}$$`, ...text };
  // No HTML here: every front end would prefer it to the live chart.
  const png = Buffer.from(await toScreenPng(await toSvg(block))).toString("base64");
  return { [VEGA_LITE]: compactSpec(block.spec), "image/png": png, ...text };
}

/** The outputs that display a value, in order. Undefined if it has no display of its own. */
export async function toBundles(value: unknown): Promise<MimeBundle[] | undefined> {
  const blocks = blocksOf(value);
  return blocks && Promise.all(blocks.map(blockBundle));
}

/** The `metadata` to send with a bundle. Without it a chart's PNG shows at twice its size. */
export function bundleMetadata(bundle: MimeBundle): Record<string, unknown> {
  const png = bundle["image/png"];
  if (typeof png !== "string") return {};
  const width = Buffer.from(png.slice(0, 32), "base64").readUInt32BE(16);
  return { "image/png": { width: Math.round(width / SCREEN_SCALE) } };
}
