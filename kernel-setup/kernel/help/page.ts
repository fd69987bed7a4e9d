// A page of help, and its two forms: HTML for front ends that show it, and text for the others.
import { escapeUTF8 } from "entities";
import type { MimeBundle } from "../../../src/display/bundles.js";

/** A line of a list, such as an option: some code, and what it means. */
export interface Entry {
  readonly name: string;
  /** What follows the name, such as its type. */
  readonly detail: string;
  readonly meaning: string;
}

/** In prose, backticks mark code, as they do in a doc comment. Nothing else is markup. */
export type Block =
  | { readonly kind: "code" | "prose" | "heading"; readonly text: string }
  | { readonly kind: "list"; readonly entries: readonly Entry[] };

const TEXT_WIDTH = 88;
const INDENT = "    ";
/** Jupyter sets the cells of a table flush right. */
const CELL = '<td style="text-align:left;vertical-align:top">';

function proseHtml(text: string): string {
  return escapeUTF8(text).replace(/`([^`]+)`/g, "<code>$1</code>");
}

function entryHtml({ name, detail, meaning }: Entry): string {
  const code = `<code><b>${escapeUTF8(name)}</b>${escapeUTF8(detail)}</code>`;
  return `<tr>${CELL}${code}</td>${CELL}${proseHtml(meaning)}</td></tr>`;
}

function blockHtml(block: Block): string {
  switch (block.kind) {
    case "code":
      return `<pre style="white-space:pre-wrap;margin:0.5em 0">${escapeUTF8(block.text)}</pre>`;
    case "prose":
      return `<p>${proseHtml(block.text)}</p>`;
    case "heading":
      return `<p><b>${proseHtml(block.text)}</b></p>`;
    case "list":
      return `<table style="margin-left:0;table-layout:auto">${block.entries.map(entryHtml).join("")}</table>`;
  }
}

function wrapped(text: string, indent: string): string {
  const line = new RegExp(`\\S.{0,${TEXT_WIDTH - indent.length - 1}}(?= |$)|\\S+`, "g");
  const lines = text.replace(/\s+/g, " ").match(line) ?? [];
  return lines.map((words) => indent + words).join("\n");
}

function blockText(block: Block): string {
  if (block.kind === "code") return block.text;
  if (block.kind !== "list") return wrapped(block.text, "");
  const lines = block.entries.flatMap(({ name, detail, meaning }) => [
    `  ${name}${detail}`,
    wrapped(meaning, `  ${INDENT}`),
  ]);
  return lines.filter((line) => line !== "").join("\n");
}

export function pageBundle(blocks: readonly Block[]): MimeBundle {
  const html = blocks.map(blockHtml).join("\n");
  return {
    // The classes keep MathJax from reading a dollar sign as the start of a formula.
    "text/html": `<div class="tex2jax_ignore mathjax_ignore">${html}</div>`,
    "text/plain": blocks.map(blockText).join("\n\n"),
  };
}

/** A list under its heading, or nothing if it is empty. */
export function titledList(heading: string, entries: readonly Entry[]): Block[] {
  if (entries.length === 0) return [];
  return [
    { kind: "heading", text: heading },
    { kind: "list", entries },
  ];
}

/** The paragraphs of a doc comment. */
export function paragraphs(text: string): Block[] {
  const parts = text.split(/\n\s*\n/).filter((part) => part.trim() !== "");
  return parts.map((part) => ({ kind: "prose", text: part }));
}
