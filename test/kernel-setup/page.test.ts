import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { renderPage } from "../../kernel-setup/page/page.js";
import { code, markdown, scratchFolder } from "./support.js";

const folder = scratchFolder();
const pageOf = (...cells) =>
  renderPage([{ path: join(folder, "one.ipynb"), notebook: { cells, nbformat: 4 } }]);
const showing = (data) => ({
  ...code("x"),
  outputs: [{ output_type: "display_data", data, metadata: {} }],
});
const formulas = (page) => [...page.matchAll(/x-tex">([^<]*)</g)].map(([, latex]) => latex.trim());

test("typesets mathematics before Markdown can alter it, and leaves code and prices alone", async () => {
  const page = await pageOf(
    markdown("So $a_1 * b_1 * c$ and `$x$`, for \\$5 or \\$6:\n$$\nR = 1\n- q\n$$\nDone."),
    showing({ "text/latex": "$$\\frac{1}{2}$$", "text/plain": "1/2" }),
  );
  expect(formulas(page)).toEqual(["a_1 * b_1 * c", "R = 1\n- q", "\\displaystyle \\frac{1}{2}"]);
  expect(page).toContain("<code>$x$</code>, for $5 or $6");
  expect(page).not.toContain("url(fonts/");
});

test("lists the headings, and turns links between notebooks into links within the page", async () => {
  const page = await pageOf(markdown("# A & B\n## Part\n## Part\n[back](one.ipynb#Part)"));
  const targets = [...page.matchAll(/href="#([^"]+)"/g)].map(([, id]) => id);
  expect(targets).toEqual(["notebook-1", "notebook-1-part", "notebook-1-part-", "notebook-1-part"]);
  for (const id of targets) expect(page).toContain(`id="${id}"`);
  expect(page).toContain('<a href="#notebook-1">A &amp; B</a>');
});

test("keeps code, text and a chart's labels from becoming markup", async () => {
  const label = "</script><marquee>";
  const page = await pageOf(
    code(`"${label}"`),
    showing({ "text/plain": label }),
    showing({
      "application/vnd.vegalite.v5+json": { title: label },
      "image/png": "",
      "text/plain": label,
    }),
  );
  expect(page).not.toContain("<marquee>");
  expect(JSON.parse(/application\/json">(.*?)<\/script>/.exec(page)[1])).toEqual({ title: label });
});

test("carries a local image inside, and asks for no other", async () => {
  writeFileSync(join(folder, "my figure.png"), "png");
  const page = await pageOf(
    markdown("![here](my%20figure.png) ![there](https://example.org/a.png)"),
  );
  expect(page.match(/<img src="[^"]*"/g)).toEqual(['<img src="data:image/png;base64,cG5n"']);
});

test.each([
  [String.raw`\\(a_1\\) and \\[b_2\\]`, ["a_1", "b_2"]],
  [String.raw`See \[1\] and \(this\).`, []],
  ["It costs $5.\n\nThat costs $6.", []],
  [String.raw`From \\$5 to \\$6`, []],
  ["Write `$x` or `$y`.\n\n```sh\necho $a $b\n\n$c$\n```\n\n    $d$\n\n$e$", ["e"]],
  ["For $5, write `$x`.", []],
  [String.raw`$\text{if $a$} b$`, [String.raw`\text{if $a$} b`]],
  ["| a |\n|---|\n| $|x|$ |", ["|x|"]],
  ["<div>$x$</div>", ["x"]],
  ["So\n\\begin{align}\na\n- b\n\\end{align}", ["\\begin{align}\na\n- b\n\\end{align}"]],
])("takes for mathematics what Jupyter does in %j", async (source, expected) => {
  const page = await pageOf(markdown(source));
  expect(formulas(page)).toEqual(expected);
  expect(page).not.toMatch(/[\ue000\ue001]/);
});

test("keeps escaped brackets, dollar signs and addresses as they were meant", async () => {
  const page = await pageOf(markdown(String.raw`\[1\] for \\$5 [at](a$b$c.txt "$t$")`));
  expect(page).toContain('[1] for $5 <a href="a$b$c.txt" title="$t$">at</a>');
});

test("resolves attachments in Markdown, in HTML and in links", async () => {
  const source = `![](attachment:a%20b.png) <img width=9 src='attachment:c.svg'>
    [data](attachment:d.csv) ![lost](attachment:constructor)`;
  const attachments = {
    "a b.png": { "text/plain": "a figure", "image/png": ["cG\n", "5n"] },
    "c.svg": { "image/svg+xml": "<svg/>" },
    "d.csv": { "text/csv": "MSwy" },
  };
  const page = await pageOf({ ...markdown(source), attachments });
  expect(page).toContain('<img src="data:image/png;base64,cG5n"');
  expect(page).toContain(`<img width=9 src="data:image/svg+xml;base64,${btoa("<svg/>")}">`);
  expect(page).toContain('<a href="data:text/csv;base64,MSwy" download="d.csv">data</a>');
  expect(page).toContain(">lost</a>");
});

test("opens with the marked figures by paper and number, each linked to its place", async () => {
  const figure = (paper, number) => ({
    ...showing({ "image/png": `png${number}` }),
    metadata: { qnr: { figure: { paper, number, title: "<i>" } } },
  });
  const page = await pageOf(figure("A", 10), figure("B", 1), code("x"), figure("A", 2));
  const [gallery] = /<section id="gallery">[^]*<\/section>/.exec(page);
  expect(gallery.match(/(?<=<h2>)\w|Fig\. \d+/g)).toEqual([
    "A",
    "Fig. 2",
    "Fig. 10",
    "B",
    "Fig. 1",
  ]);
  expect(gallery).not.toContain("<i>");
  const links = [...gallery.matchAll(/href="#(.*?)">(<img src=".*?")/g)];
  expect(links).toHaveLength(3);
  for (const [, id, image] of links) expect(page).toContain(`id="${id}">${image}`);
  expect(await pageOf(code("x"))).not.toContain('href="#gallery"');
});
