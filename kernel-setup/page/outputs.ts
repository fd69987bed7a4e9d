import { stripVTControlCharacters } from "node:util";
import { escapeUTF8 } from "entities";
import { scriptJson } from "../../src/display/html.js";
import { joined, type Bundle, type CellOutput } from "../runner/notebook.js";
import { dataAddress, imageTypeOf } from "./images.js";
import { markdownHtml, type Chapter } from "./markdown.js";
import { latexHtml } from "./math.js";

const VEGA_TYPE = /^application\/vnd\.vega(lite)?\.v\d\+json$/;

function textHtml(text: string, kind: string): string {
  return `<pre class="${kind}">${escapeUTF8(stripVTControlCharacters(text))}</pre>`;
}

function imageHtml(data: Bundle, metadata: object): string | undefined {
  const type = imageTypeOf(data);
  if (!type) return undefined;
  const width = Number(Reflect.get(metadata, type)?.width);
  const description = escapeUTF8(joined(data["text/plain"] ?? ""));
  return `<img src="${escapeUTF8(dataAddress(data, type))}" alt="${description}"${width ? ` width="${width}"` : ""}>`;
}

function bundleHtml(data: Bundle, metadata: object, chapter: Chapter): string {
  const image = imageHtml(data, metadata);
  const chart = Object.keys(data).find((type) => VEGA_TYPE.test(type));
  if (chart) {
    const spec = scriptJson(data[chart]);
    // The image stands in until the chart is drawn, and for good where scripts are off.
    return `<figure class="chart"><script type="application/json">${spec}</script>${image ?? ""}</figure>`;
  }
  if ("text/latex" in data) {
    return `<div class="formula">${latexHtml(joined(data["text/latex"]))}</div>`;
  }
  if ("text/html" in data) return `<div class="rich">${joined(data["text/html"])}</div>`;
  if ("text/markdown" in data) return markdownHtml(joined(data["text/markdown"]), chapter);
  return image ?? ("text/plain" in data ? textHtml(joined(data["text/plain"]), "text") : "");
}

export function outputHtml(output: CellOutput, chapter: Chapter): string {
  if (output.output_type === "error") return textHtml(output.traceback.join("\n"), "error");
  if (output.output_type === "stream") {
    return textHtml(joined(output.text), output.name === "stderr" ? "warning" : "text");
  }
  return bundleHtml(output.data, output.metadata, chapter);
}
