export const PAGE_STYLE = `
:root { --ink: #1c2430; --faint: #566172; --line: #dde2e9; --wash: #f5f7fa; --accent: #0b62a4; }
* { box-sizing: border-box; }
body { margin: 0; color: var(--ink); background: white; font: 16px/1.6 system-ui, sans-serif; }
a { color: var(--accent); }

nav { position: fixed; inset: 0 auto 0 0; width: 18rem; padding: 1.5rem 1.25rem; overflow-y: auto;
  background: var(--wash); border-right: 1px solid var(--line); font-size: 0.85rem; line-height: 1.35; }
nav strong { display: block; font-size: 1.15rem; margin-bottom: 0.5rem; }
nav label { color: var(--faint); }
nav ol { list-style: none; margin: 0; padding: 0; }
nav a { display: block; padding: 0.18rem 0 0.18rem 0.75rem; color: var(--faint); text-decoration: none; }
nav > ol > li > a { margin-top: 0.9rem; padding-left: 0; color: var(--ink); font-weight: 600; }
nav a:hover { color: var(--accent); }

main { margin-left: 18rem; padding: 0 2rem 5rem; max-width: 68rem; }
article { padding: 2rem 0; }
#gallery + article, article + article { border-top: 1px solid var(--line); }
article > :is(p, ul, ol, blockquote) { max-width: 48rem; }
h1 { font-size: 2rem; line-height: 1.2; margin: 0.3rem 0 1rem; }
h2 { font-size: 1.35rem; line-height: 1.3; margin: 2.4rem 0 0.6rem; }
blockquote { margin-left: 0; padding-left: 1rem; border-left: 3px solid var(--line); color: var(--faint); }
.file { font-size: 0.8rem; color: var(--faint); }
img { max-width: 100%; }

#gallery { padding: 2rem 0; }
#gallery h2 { font-size: 1.15rem; margin: 1.6rem 0 0; }
#gallery p { margin: 0; color: var(--faint); }
#gallery ul { display: grid; grid-template-columns: repeat(auto-fill, minmax(10.5rem, 1fr)); gap: 0.8rem;
  margin: 0.7rem 0 0; padding: 0; list-style: none; }
#gallery a { display: block; height: 100%; padding: 0.5rem; border: 1px solid var(--line); border-radius: 6px;
  color: var(--ink); font-size: 0.8rem; line-height: 1.3; text-decoration: none; }
#gallery a:is(:hover, :focus-visible) { border-color: var(--accent); }
#gallery img { display: block; width: 100%; height: 6.5rem; margin-bottom: 0.4rem; object-fit: contain; }

pre, code { font-family: ui-monospace, "DejaVu Sans Mono", Menlo, Consolas, monospace; }
:not(pre) > code { font-size: 0.88em; padding: 0.1em 0.3em; border-radius: 4px; background: var(--wash); }
pre { margin: 0.6rem 0; font-size: 0.82rem; line-height: 1.5; white-space: pre-wrap; overflow-wrap: anywhere; }
pre.code, pre:has(> code) { padding: 0.7rem 1rem; background: var(--wash); border-radius: 6px; }
pre.warning { padding: 0.5rem 0.8rem; background: #fff7e0; }
pre.error { padding: 0.5rem 0.8rem; background: #fdecec; color: #8f1d1d; }
body:has(#show-code:not(:checked)) .cell > .code { display: none; }
.hljs-keyword, .hljs-literal { color: #8a3ba8; }
.hljs-string, .hljs-regexp { color: #17703f; }
.hljs-number { color: #a84a00; }
.hljs-title, .hljs-built_in { color: var(--accent); }
.hljs-subst { color: var(--ink); }
.hljs-comment { color: var(--faint); font-style: italic; }

.cell { margin: 1rem 0 1.4rem; }
.outputs { padding-left: 1rem; scroll-margin-top: 20vh; }
.chart:not([data-state]) > img + div { position: absolute; visibility: hidden; }
.chart { position: relative; }
.formula, .rich, .chart, .katex-display { margin: 0.6rem 0; overflow: auto hidden; }
.formula { padding: 0.4rem 0; line-height: 2; }
.chart svg.marks { max-width: 100%; height: auto; }
.rich p { margin: 0.3rem 0; max-width: 47rem; }
.vega-bind input { accent-color: var(--accent); }

table { border-collapse: collapse; margin: 0.4rem 0; font-size: 0.88rem; font-variant-numeric: tabular-nums; }
th, td { padding: 0.25rem 0.8rem; border-bottom: 1px solid var(--line); }
th:not([align]) { text-align: left; }
.rich thead th { max-width: 11em; overflow-wrap: break-word; }
thead th { vertical-align: bottom; line-height: 1.3; border-bottom: 2px solid var(--faint); }

@media (max-width: 60rem) {
  nav { position: static; width: auto; border-right: 0; }
  nav ol ol { display: none; }
  main { margin: 0; padding: 0 1rem 3rem; }
}
@media print {
  nav { display: none; }
  main { margin: 0; padding: 0; }
  .chart { break-inside: avoid; }
}
`;
