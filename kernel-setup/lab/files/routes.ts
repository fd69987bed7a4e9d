// Jupyter's contents API, and the address from which files are downloaded.
import { posix } from "node:path";
import { HttpError, NO_CONTENT, textIn } from "../http.js";
import type { Handler, Reply, Request, Route } from "../http.js";
import { Checkpoints } from "./checkpoints.js";
import { Editor } from "./editor.js";
import type { Folder } from "./folder.js";
import { mediaType } from "./media-type.js";
import { Notebooks } from "./notebooks.js";
import { outlineOf, readModel } from "./read.js";

const CONTENTS = /^\/api\/contents(\/.*)?$/;
const CHECKPOINTS = /^\/api\/contents(\/.+)\/checkpoints$/;
const CHECKPOINT = /^\/api\/contents(\/.+)\/checkpoints\/checkpoint$/;

/** The sandbox gives a user's page an origin of its own, so that its scripts cannot use the API. */
async function download(folder: Folder, { name, query }: Request): Promise<Reply> {
  const { real } = await folder.file(name);
  const headers = {
    "Content-Type": mediaType(name) ?? "text/plain; charset=utf-8",
    "Content-Security-Policy": "sandbox allow-scripts allow-downloads; frame-ancestors 'self'",
    "Content-Disposition": query.has("download") ? "attachment" : "inline",
  };
  return { file: real, headers };
}

export function fileRoutes(folder: Folder, state: string): Route[] {
  const notebooks = new Notebooks(state);
  const checkpoints = new Checkpoints(folder);
  const editor = new Editor(folder, notebooks, checkpoints);

  async function outline(path: string, status: number): Promise<Reply> {
    return { status, json: await outlineOf(await folder.existing(path)) };
  }

  const read: Handler = async ({ name, query }) => ({
    json: await readModel(folder, notebooks, name, query),
  });

  const create: Handler = async ({ name, body }) =>
    outline(await editor.create(name, await body()), 201);

  const save: Handler = async ({ name, body }) => {
    const model = await body();
    const place = await folder.place(name);
    if (await editor.save(place, model)) return outline(name, place.stats ? 200 : 201);
    // JupyterLab wants a model for each chunk, though the file is not there yet.
    const parent = await outlineOf(await folder.directory(posix.dirname(name)));
    return { json: { ...parent, type: "file", name: posix.basename(name), path: place.path } };
  };

  const move: Handler = async ({ name, body }) => {
    const path = textIn(await body(), "path");
    if (path === undefined) throw new HttpError(400, 'A new name belongs in the field "path".');
    await editor.move(name, path);
    return outline(path, 200);
  };

  const done = (work: (path: string) => Promise<void>): Handler => {
    return ({ name }) => work(name).then(() => NO_CONTENT);
  };

  /** A folder of the user's may be called "checkpoints" too. */
  const unlessInFolder = (handler: Handler, usual: Handler, ending: string): Handler => {
    return async (request) => {
      const { stats } = await folder.place(request.name);
      if (!stats?.isDirectory()) return handler(request);
      return usual({ ...request, name: request.name + ending });
    };
  };

  const list: Handler = async ({ name }) => ({ json: await checkpoints.list(name) });
  const keep: Handler = async ({ name }) => ({ status: 201, json: await checkpoints.create(name) });
  const restore = done((path) => checkpoints.restore(path));
  const forget = done((path) => checkpoints.remove(path));
  const remove = done((path) => editor.remove(path));

  return [
    ["GET", CHECKPOINTS, unlessInFolder(list, read, "/checkpoints")],
    ["POST", CHECKPOINTS, unlessInFolder(keep, create, "/checkpoints")],
    ["POST", CHECKPOINT, unlessInFolder(restore, create, "/checkpoints/checkpoint")],
    ["DELETE", CHECKPOINT, unlessInFolder(forget, remove, "/checkpoints/checkpoint")],
    ["GET", CONTENTS, read],
    ["POST", CONTENTS, create],
    ["PUT", CONTENTS, save],
    ["PATCH", CONTENTS, move],
    ["DELETE", CONTENTS, remove],
    ["GET", /^\/files\/(.+)$/, (request) => download(folder, request)],
  ];
}
