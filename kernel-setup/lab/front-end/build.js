// Bundles JupyterLab into the folder "site". It runs in a copy of this folder, after "npm ci".
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";

const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));
const manifestOf = (name) => readJson(join("node_modules", name, "package.json"));

const extensions = Object.keys(readJson("package.json").dependencies)
  .filter((name) => name.endsWith("-extension"))
  .map(manifestOf);
const { version } = manifestOf("@jupyterlab/application");

function entryScript() {
  const namesOf = (kind) =>
    extensions.flatMap(({ jupyterlab }, index) => (jupyterlab[kind] ? [`extension${index}`] : []));
  const styled = extensions.filter(({ styleModule }) => styleModule);
  return [
    'import { start } from "./start.js";',
    ...extensions.map(({ name }, index) => `import * as extension${index} from "${name}";`),
    ...styled.map(({ name, styleModule }) => `import "${name}/${styleModule}";`),
    `start([${namesOf("extension")}], [${namesOf("mimeExtension")}]);`,
  ].join("\n");
}

/** JupyterLab's sources rely on these two habits of webpack. */
const likeWebpack = {
  name: "like-webpack",
  setup(bundler) {
    bundler.onResolve({ filter: /^~/ }, ({ path, kind, resolveDir }) =>
      bundler.resolve(path.slice(1), { kind, resolveDir }),
    );
    // An icon is text to a script, and an address to a style sheet.
    bundler.onResolve({ filter: /\.svg$/ }, async ({ path, kind, resolveDir, pluginData }) => {
      if (kind !== "url-token" || pluginData) return undefined;
      const found = await bundler.resolve(path, { kind, resolveDir, pluginData: true });
      return { ...found, namespace: "address" };
    });
    bundler.onLoad({ filter: /./, namespace: "address" }, ({ path }) => ({
      contents: readFileSync(path),
      loader: "dataurl",
    }));
  },
};

const ASSETS = [".eot", ".gif", ".jpg", ".otf", ".png", ".ttf", ".woff", ".woff2"];
const COMMON = {
  bundle: true,
  minify: true,
  logLevel: "error",
  plugins: [likeWebpack],
  loader: {
    ...Object.fromEntries(ASSETS.map((ending) => [ending, "file"])),
    ".svg": "text",
    ".raw.css": "text",
  },
};

/** The schemas from which JupyterLab makes its menus, its shortcuts and its settings editor. */
function schemasOf({ name, version, jupyterlab: { schemaDir } }) {
  if (!schemaDir) return [];
  const folder = join("node_modules", name, schemaDir);
  return readdirSync(folder).map((file) => ({
    id: `${name}:${file.replace(/\.json$/, "")}`,
    schema: readJson(join(folder, file)),
    version,
  }));
}

/** The licence of each package of which something went into the bundle. */
function notices(inputs) {
  const folders = inputs.flatMap(
    (path) => path.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/)?.[0] ?? [],
  );
  const sections = [...new Set(folders)].filter(existsSync).map((folder) => {
    const { name, version, license } = readJson(join(folder, "package.json"));
    const texts = readdirSync(folder, { withFileTypes: true })
      .filter((entry) => entry.isFile() && /^(licen[cs]e|notice|copying)/i.test(entry.name))
      .map((entry) => readFileSync(join(folder, entry.name), "utf8"));
    return [`${name} ${version} (${license ?? "see the package"})`, ...texts].join("\n\n");
  });
  return sections.sort().join(`\n${"-".repeat(80)}\n`);
}

// It is one bundle, because splitting it breaks MathJax.
const { metafile } = await build({
  ...COMMON,
  stdin: { contents: entryScript(), resolveDir: "." },
  outfile: "site/lab.js",
  format: "iife",
  metafile: true,
  define: {
    global: "globalThis",
    __dirname: '"/"',
    __webpack_public_path__: '"/static/"',
    PACKAGE_VERSION: JSON.stringify(manifestOf("mathjax-full").version),
    "process.env.NODE_ENV": '"production"',
  },
});

for (const { name, jupyterlab } of extensions.filter(({ jupyterlab }) => jupyterlab.themePath)) {
  await build({
    ...COMMON,
    entryPoints: [`./node_modules/${name}/${jupyterlab.themePath}`],
    outfile: `site/themes/${name}/index.css`,
  });
}

writeFileSync("site/NOTICES.txt", notices(Object.keys(metafile.inputs)));
writeFileSync(
  "site/manifest.json",
  JSON.stringify({ version: 1, jupyterlab: version, plugins: extensions.flatMap(schemasOf) }),
);
