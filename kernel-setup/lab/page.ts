// The page that loads JupyterLab, its files, and the fixed answers that it needs in order to start.
import { scriptJson } from "../../src/display/html.js";
import { Folder } from "./files/folder.js";
import { mediaType } from "./files/media-type.js";
import { NO_CONTENT, type Reply, type Request, type Route } from "./http.js";
import { readManifest } from "./site.js";

const SETTINGS = {
  appName: "JupyterLab",
  appNamespace: "lab",
  appUrl: "/lab",
  baseUrl: "/",
  docUrl: "/doc",
  fullStaticUrl: "/static",
  settingsUrl: "/lab/api/settings",
  themesUrl: "/static/themes",
  translationsApiUrl: "/lab/api/translations",
  treeUrl: "/lab/tree",
  preferredPath: "/",
  buildAvailable: false,
  buildCheck: false,
  delete_to_trash: false,
  notebookStartsKernel: true,
  quitButton: true,
  terminalsAvailable: false,
};

/** An address names a mode, then perhaps a workspace, then perhaps a file to open. */
const PAGE = /^\/((?:lab|doc)(?:\/workspaces\/[^/]+)?(?:\/tree(?:\/.*)?)?)\/?$/;

async function page(site: string, address: string): Promise<Reply> {
  const [, mode, workspace = "default", treePath = ""] =
    /^(lab|doc)(?:\/workspaces\/([^/]+))?(?:\/tree\/(.*))?/s.exec(address) ?? [];
  const settings = {
    ...SETTINGS,
    appVersion: (await readManifest(site)).jupyterlab,
    mode: mode === "doc" ? "single-document" : "multiple-document",
    workspace,
    treePath,
  };
  const text = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>JupyterLab</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="/static/lab.css">
<body class="jp-ThemedContainer">
<script id="jupyter-config-data" type="application/json">${scriptJson(settings)}</script>
<script src="/static/lab.js"></script>
</body>
</html>
`;
  return { text, headers: { "Content-Type": "text/html; charset=utf-8" } };
}

async function siteFile(site: string, path: string): Promise<Reply> {
  const { real } = await (await Folder.open(site)).file(path);
  return { file: real, headers: { "Content-Type": mediaType(path) ?? "application/octet-stream" } };
}

const USER = {
  identity: { username: "user", name: "User", display_name: "User", initials: "U", color: null },
  permissions: {},
};

const LANGUAGES = { data: { en: { displayName: "English", nativeName: "English" } }, message: "" };

function toPage({ query }: Request): Reply {
  const search = String(query);
  return { status: 302, headers: { Location: search ? `/lab?${search}` : "/lab" } };
}

export function pageRoutes(site: string): Route[] {
  return [
    ["GET", /^\/(?:tree\/?)?$/, toPage],
    ["GET", PAGE, ({ name }) => page(site, name)],
    ["GET", /^\/static\/(.+)$/, ({ name }) => siteFile(site, name)],
    ["GET", /^\/api\/me$/, () => ({ json: USER })],
    ["POST", /^\/api\/events$/, () => NO_CONTENT],
    ["GET", /^\/lab\/api\/translations\/?$/, () => ({ json: LANGUAGES })],
    ["GET", /^\/lab\/api\/translations\/.+$/, () => ({ json: { data: {}, message: "" } })],
  ];
}
