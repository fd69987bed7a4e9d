import { decodeHTML, escapeUTF8 } from "entities";
import highlighter from "highlight.js/lib/core";
import typescript from "highlight.js/lib/languages/typescript";
import { Marked } from "marked";
import type { NotebookCell } from "../runner/notebook.js";
import { attachmentAddress, decoded, withImagesInside } from "./images.js";
import { MathInText } from "./math.js";

highlighter.registerLanguage("typescript", typescript);

export interface Heading {
  readonly depth: number;
  readonly id: string;
  readonly text: string;
}

/** Where a notebook stands in the page. Rendering adds to `headings`. */
export interface Chapter {
  readonly id: string;
  readonly folder: string;
  readonly headings: Heading[];
  /** The chapters' ids by the file names of their notebooks. */
  readonly others: ReadonlyMap<string, string>;
}

export function codeHtml(code: string): string {
  return `<pre class="code">${highlighter.highlight(code, { language: "typescript" }).value}</pre>`;
}

const slug = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "-");

/** A link to a notebook of the page, or to a heading in one, stays within the page. */
function linkTarget(href: string, chapter: Chapter): string {
  const [file, fragment] = decoded(href).replace(/^\.\//, "").split("#");
  const id = file === "" ? chapter.id : chapter.others.get(file);
  if (!id) return href;
  return fragment ? `#${id}-${slug(fragment)}` : `#${id}`;
}

export function markdownHtml(source: string, chapter: Chapter, cell?: NotebookCell): string {
  const math = new MathInText(source);
  const marked = new Marked({
    walkTokens(token) {
      if (token.type === "code") token.text = math.original(token.text);
      if (token.type !== "link" && token.type !== "image") return;
      token.href = math.original(token.href);
      if (token.type === "link") token.href = linkTarget(token.href, chapter);
    },
    renderer: {
      heading({ tokens, depth }) {
        const html = math.typeset(this.parser.parseInline(tokens));
        const text = decodeHTML(html.replace(/<math[^]*?<\/math>|<[^>]*>/g, ""));
        let id = `${chapter.id}-${slug(text)}`;
        while (chapter.headings.some((heading) => heading.id === id)) id += "-";
        chapter.headings.push({ depth, id, text });
        return `<h${depth} id="${id}">${html}</h${depth}>`;
      },
      code: ({ text, lang }) => (/^(ts|js|typescript)$/.test(lang ?? "") ? codeHtml(text) : false),
      // A browser opens no data address from a link, but it does download one.
      link({ href, tokens }) {
        const address = attachmentAddress(href, cell);
        if (!address) return false;
        const name = escapeUTF8(decoded(href.slice(href.indexOf(":") + 1)));
        const text = this.parser.parseInline(tokens);
        return `<a href="${escapeUTF8(address)}" download="${name}">${text}</a>`;
      },
    },
  });
  const html = math.typeset(marked.parse(math.text, { async: false }));
  return withImagesInside(html, chapter.folder, cell);
}
