// The libraries that the page carries inside it.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { SLIDER_STYLE, vegaScript } from "../../src/display/html.js";

const { resolve } = createRequire(import.meta.url);

export function katexStyle(): string {
  const path = resolve("katex/dist/katex.min.css");
  return readFileSync(path, "utf8").replace(
    /src:url\((fonts\/[\w-]+\.woff2)\)[^;}]*/g,
    (_, font: string) =>
      `src:url(data:font/woff2;base64,${readFileSync(join(dirname(path), font), "base64")}) format("woff2")`,
  );
}

// A chart is drawn when it comes near the screen, and one at a time, so that the page scrolls freely.
// It is drawn out of sight and then takes its image's place, so that the text does not jump.
const DRAW_CHARTS = `(() => {
  const actions = { export: true, source: true, compiled: false, editor: false };
  const near = new Set();
  let drawing = false;

  async function draw(figure) {
    const target = figure.appendChild(document.createElement("div"));
    try {
      const { $schema, ...spec } = JSON.parse(figure.querySelector("script").textContent);
      const mode = /\\/vega\\//.test($schema) ? "vega" : "vega-lite";
      await vegaEmbed(target, spec, { mode, actions, renderer: "svg", scaleFactor: 2 });
      figure.querySelector(":scope > img")?.remove();
      figure.dataset.state = "drawn";
    } catch (error) {
      target.textContent = "This chart cannot be drawn interactively: " + error.message;
      figure.dataset.state = "failed";
    }
  }

  async function drawNear() {
    drawing = true;
    for (const figure of near) {
      near.delete(figure);
      observer.unobserve(figure);
      if (!figure.dataset.state) await draw(figure);
      await new Promise((resolve) => setTimeout(resolve));
    }
    drawing = false;
  }

  const observer = new IntersectionObserver((entries) => {
    for (const { target, isIntersecting } of entries) {
      if (isIntersecting) near.add(target);
      else near.delete(target);
    }
    if (!drawing) drawNear();
  }, { rootMargin: "400px 0px" });
  for (const figure of document.querySelectorAll("figure.chart")) observer.observe(figure);
})();`;

export async function chartScripts(): Promise<string> {
  return `<style>${SLIDER_STYLE}</style>\n<script>${await vegaScript()}\n${DRAW_CHARTS}</script>`;
}
