// The figures that notebooks rebuild from papers, as the first screen of the page.
import { escapeUTF8 } from "entities";
import type { NotebookCell } from "../runner/notebook.js";
import { dataAddress, imageTypeOf } from "./images.js";

export interface Figure {
  readonly paper: string;
  readonly authors: string;
  readonly number: string;
  readonly title: string;
  /** The address of its picture. */
  readonly image: string;
  /** The id of its place in the page. */
  readonly id: string;
}

type Mark = Partial<Record<"paper" | "authors" | "number" | "title", unknown>>;

/** The figure of a cell that has `qnr.figure` in its metadata, and an image among its outputs. */
export function figureOf(cell: NotebookCell, id: string): Figure | undefined {
  const mark = (cell.metadata as { qnr?: { figure?: Mark } } | undefined)?.qnr?.figure;
  if (!mark) return undefined;
  const text = (key: keyof Mark): string => String(mark[key] ?? "");
  for (const output of cell.outputs ?? []) {
    const type = "data" in output && imageTypeOf(output.data);
    if (!type) continue;
    return {
      paper: text("paper"),
      authors: text("authors"),
      number: text("number"),
      title: text("title"),
      image: dataAddress(output.data, type),
      id,
    };
  }
  return undefined;
}

function cardHtml({ number, title, image, id }: Figure): string {
  const label = number && `<b>Fig. ${escapeUTF8(number)}.</b> `;
  const picture = `<img src="${escapeUTF8(image)}" alt="">`;
  return `<li><a href="#${id}">${picture}<span>${label}${escapeUTF8(title)}</span></a></li>`;
}

function paperHtml(figures: readonly Figure[]): string {
  const { paper } = figures[0];
  const authors = figures.find((figure) => figure.authors)?.authors;
  const inOrder = [...figures].sort((a, b) =>
    a.number.localeCompare(b.number, "en", { numeric: true }),
  );
  return [
    paper ? `<h2>${escapeUTF8(paper)}</h2>` : "",
    authors ? `<p>${escapeUTF8(authors)}</p>` : "",
    `<ul>${inOrder.map(cardHtml).join("\n")}</ul>`,
  ].join("\n");
}

/** The figures by paper, each a link to its place. Empty if there are none. */
export function galleryHtml(figures: readonly Figure[]): string {
  if (figures.length === 0) return "";
  const papers = [...new Set(figures.map(({ paper }) => paper))];
  const groups = papers.map((name) => paperHtml(figures.filter(({ paper }) => paper === name)));
  return `<section id="gallery">
<h1>Figures</h1>
<p>The notebooks below compute every figure. Choose one to see its code and what it shows.</p>
${groups.join("\n")}
</section>`;
}
