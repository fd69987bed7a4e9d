import { createRequire } from "node:module";
import { inspect } from "node:util";
import { checkOptions } from "../base/checks.js";
import { Chart } from "../charts/chart.js";
import { bundleMetadata, sectionBundle, sectionText, type MimeBundle } from "./bundles.js";
import { liveHtml } from "./html.js";
import { sectionsOf } from "./sections.js";
import type { Section } from "./view.js";

/** The options of `show`. */
export interface ShowOptions {
  /**
   * Makes sliders and tooltips work in the classic Notebook, which otherwise shows a still image.
   * It puts Vega, 0.8 MB, into the output. JupyterLab and VS Code do not need it.
   */
  readonly live?: boolean;
}

/**
 * Is called at once for each `show`, so that a kernel can keep the outputs' place among what the
 * cell prints, and wait for them before the cell ends. Send each with its `bundleMetadata`.
 */
export type ShowListener = (outputs: Promise<MimeBundle[]>) => void | Promise<void>;

let listener: ShowListener | undefined;
/** The calls that plain tslab has yet to display. Our own kernel keeps their order itself. */
let queue: Promise<unknown> = Promise.resolve();

/** Sets who receives what `show` displays, or nobody. Returns the previous listener. */
export function onShow(next: ShowListener | undefined): ShowListener | undefined {
  const previous = listener;
  listener = next;
  return previous;
}

/** The output of the running tslab, which may be another copy than the one that we depend on. */
function tslabListener(): ShowListener | undefined {
  const { cache } = createRequire(import.meta.url);
  const write = Object.keys(cache)
    .filter((path) => /[\\/]tslab[\\/]dist[\\/]jupyter\.js$/.test(path))
    .map((path) => cache[path]?.exports.lastWriteDisplayData)
    .find((candidate) => typeof candidate === "function");
  if (!write) return undefined;
  return (outputs) => {
    const sent = Promise.all([outputs, queue]).then(([bundles]) => {
      for (const data of bundles) {
        write({ data, metadata: bundleMetadata(data), transient: {} }, false);
      }
    });
    queue = Promise.allSettled([queue, sent]);
    return sent;
  };
}

async function bundlesOf(
  sections: readonly Section[],
  { live }: ShowOptions,
): Promise<MimeBundle[]> {
  const bundles: MimeBundle[] = [];
  for (const section of sections) {
    const html = live && section instanceof Chart && { "text/html": await liveHtml(section) };
    bundles.push({ ...(await sectionBundle(section)), ...html });
  }
  return bundles;
}

/** Displays a value from anywhere in a cell, in the order of the calls. Outside Jupyter it prints text. */
export function show(value: unknown, options: ShowOptions = {}): Promise<void> {
  checkOptions(options, "show", ["live"]);
  const own = typeof value === "string" ? [value] : sectionsOf(value);
  const sections = own ?? [inspect(value, { depth: 4 })];
  const receiver = listener ?? tslabListener();
  if (!receiver) {
    console.log(sections.map(sectionText).join("\n"));
    return Promise.resolve();
  }
  // An ordinary value is written as code, which is not prose.
  const bundles = own ? bundlesOf(own, options) : Promise.resolve([{ "text/plain": sections[0] }]);
  return Promise.resolve(receiver(bundles));
}
