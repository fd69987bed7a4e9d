import { basename, dirname } from "node:path";
import { escapeUTF8 } from "entities";
import { PACKAGE_NAME } from "../paths.js";
import { joined, type Notebook, type NotebookCell } from "../runner/notebook.js";
import { chartScripts, katexStyle } from "./assets.js";
import { figureOf, galleryHtml, type Figure } from "./gallery.js";
import { codeHtml, markdownHtml, type Chapter } from "./markdown.js";
import { outputHtml } from "./outputs.js";
import { PAGE_STYLE } from "./style.js";

function cellHtml(cell: NotebookCell, chapter: Chapter, figure?: Figure): string {
  const source = joined(cell.source);
  if (cell.cell_type === "markdown") return markdownHtml(source, chapter, cell);
  if (cell.cell_type !== "code" || source.trim() === "") return "";
  const outputs = (cell.outputs ?? []).map((output) => outputHtml(output, chapter)).join("\n");
  const id = figure ? ` id="${figure.id}"` : "";
  return `<div class="cell">${codeHtml(source)}<div class="outputs"${id}>${outputs}</div></div>`;
}

function contentsEntry({ id, headings }: Chapter, file: string): string {
  const link = (target: string, text: string): string =>
    `<a href="#${target}">${escapeUTF8(text)}</a>`;
  const title = headings.find(({ depth }) => depth === 1)?.text ?? file;
  const sections = headings
    .filter(({ depth }) => depth === 2)
    .map((heading) => `<li>${link(heading.id, heading.text)}</li>`);
  return `<li>${link(id, title)}<ol>${sections.join("")}</ol></li>`;
}

/** One HTML file that shows executed notebooks and needs no other. It links to their copies beside it. */
export async function renderPage(
  notebooks: readonly { path: string; notebook: Notebook }[],
): Promise<string> {
  const idOf = (index: number): string => `notebook-${index + 1}`;
  const others = new Map(notebooks.map(({ path }, index) => [basename(path), idOf(index)]));
  const parts = notebooks.map(({ path, notebook }, index) => {
    const file = basename(path);
    const chapter: Chapter = { id: idOf(index), folder: dirname(path), headings: [], others };
    const figures = notebook.cells.map((cell, at) =>
      figureOf(cell, `figure-${index + 1}-${at + 1}`),
    );
    const cells = notebook.cells.map((cell, at) => cellHtml(cell, chapter, figures[at])).join("\n");
    const download = `<a class="file" href="${encodeURIComponent(file)}">${escapeUTF8(file)}</a>`;
    return {
      figures: figures.filter((figure) => figure !== undefined),
      entry: contentsEntry(chapter, file),
      article: `<article id="${chapter.id}">${download}\n${cells}</article>`,
    };
  });
  const body = parts.map(({ article }) => article).join("\n");
  const gallery = galleryHtml(parts.flatMap(({ figures }) => figures));
  const galleryEntry = gallery && '<li><a href="#gallery">Figures</a></li>';
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${PACKAGE_NAME} notebooks</title>
<link rel="icon" href="data:,">
<style>${body.includes('class="katex') ? katexStyle() : ""}${PAGE_STYLE}</style>
</head>
<body>
<nav aria-label="Contents">
<strong>${PACKAGE_NAME}</strong>
<label><input type="checkbox" id="show-code" checked> Show code</label>
<ol>${galleryEntry}${parts.map(({ entry }) => entry).join("\n")}</ol>
</nav>
<main>${gallery}${body}</main>
${body.includes('<figure class="chart"') ? await chartScripts() : ""}
</body>
</html>
`;
}
