import { createRequire } from "node:module";

/** A pixel of a chart is 1/96 inch, and a point of a PDF 1/72. */
const POINTS_PER_PIXEL = 0.75;

type DrawSvg = (
  document: PDFKit.PDFDocument,
  svg: string,
  x: number,
  y: number,
  options: object,
) => void;

/** A chart's SVG as a vector PDF of one page, cropped to it, with its fonts. PDFKit loads on first use. */
export async function toPdf(svg: string): Promise<Uint8Array> {
  const require = createRequire(import.meta.url);
  const PdfDocument = require("pdfkit") as typeof import("pdfkit");
  const drawSvg = require("svg-to-pdfkit") as DrawSvg;
  const size = ["width", "height"].map(
    (side) => POINTS_PER_PIXEL * Number(svg.match(` ${side}="(.*?)"`)?.[1]),
  );
  const fontCallback = (_family: string, bold: boolean, italic: boolean): string => {
    const face = `${bold ? "Bold" : ""}${italic ? "Oblique" : ""}`;
    return require.resolve(`dejavu-fonts-ttf/ttf/DejaVuSans${face && "-"}${face}.ttf`);
  };
  // A fixed date makes the same chart the same file.
  const info = { Creator: "qnet-reliability", CreationDate: new Date(0) };
  const document = new PdfDocument({ size, margin: 0, info });
  drawSvg(document, svg, 0, 0, { width: size[0], height: size[1], fontCallback });
  document.end();
  const chunks: Buffer[] = [];
  for await (const chunk of document) chunks.push(chunk as Buffer);
  return Buffer.concat(chunks);
}
