// JupyterLab's settings, which hold for the user, and its layouts, which hold for one folder.
import { createHash } from "node:crypto";
import { join } from "node:path";
import { quote } from "../../src/base/errors.js";
import { HttpError, isFields, NO_CONTENT, textIn } from "./http.js";
import type { Fields, Reply, Request, Route } from "./http.js";
import { readManifest } from "./site.js";
import { Store } from "./store.js";

const SETTING = /^\/lab\/api\/settings\/(.+)$/;
const WORKSPACE = /^\/lab\/api\/workspaces\/(.+)$/;

function pluginRoutes(site: string, store: Store): Route[] {
  // The text is JSON5, which JupyterLab itself reads and checks against the schema.
  async function plugins(): Promise<Fields[]> {
    const saved = await store.read();
    const manifest = await readManifest(site);
    return manifest.plugins.map((plugin) => ({ ...plugin, raw: saved[plugin.id] ?? "{}" }));
  }

  async function plugin(name: string): Promise<Fields> {
    const found = (await plugins()).find(({ id }) => id === name);
    if (!found) throw new HttpError(404, `There are no settings named ${quote(name)}.`);
    return found;
  }

  async function save({ name, body }: Request): Promise<Reply> {
    await plugin(name);
    const raw = textIn(await body(), "raw");
    if (raw === undefined) throw new HttpError(400, 'Settings need their text in the field "raw".');
    await store.change((saved) => ({ ...saved, [name]: raw }));
    return NO_CONTENT;
  }

  return [
    ["GET", /^\/lab\/api\/settings\/?$/, async () => ({ json: { settings: await plugins() } })],
    ["GET", SETTING, async ({ name }) => ({ json: await plugin(name) })],
    ["PUT", SETTING, save],
  ];
}

function workspaceRoutes(store: Store): Route[] {
  async function workspace({ name }: Request): Promise<Reply> {
    const saved = await store.read();
    return {
      json: { data: Object.hasOwn(saved, name) ? saved[name] : {}, metadata: { id: name } },
    };
  }

  async function save({ name, body }: Request): Promise<Reply> {
    const { data } = await body();
    if (!isFields(data)) {
      throw new HttpError(400, 'A workspace needs an object in the field "data".');
    }
    await store.change((saved) => ({ ...saved, [name]: data }));
    return NO_CONTENT;
  }

  return [
    ["GET", WORKSPACE, workspace],
    ["PUT", WORKSPACE, save],
  ];
}

export function settingsRoutes(site: string, state: string, root: string): Route[] {
  const folderName = createHash("sha256").update(root).digest("hex").slice(0, 16);
  return [
    ...pluginRoutes(site, new Store(join(state, "lab-settings.json"))),
    ...workspaceRoutes(new Store(join(state, "lab-layouts", `${folderName}.json`))),
  ];
}
