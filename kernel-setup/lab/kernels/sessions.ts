// A session ties a notebook or a console to a kernel, which is how a reloaded page finds it again.
import { randomUUID } from "node:crypto";
import { posix } from "node:path";
import { quote } from "../../../src/base/errors.js";
import { HttpError, isFields, NO_CONTENT, textIn } from "../http.js";
import type { Fields, Handler, Route } from "../http.js";
import type { Kernels } from "./kernels.js";

interface Session {
  readonly id: string;
  readonly path: string;
  readonly name: string;
  readonly type: string;
  readonly kernelId: string;
}

const SESSIONS = /^\/api\/sessions\/?$/;
const SESSION = /^\/api\/sessions\/([^/]+)$/;

export function sessionRoutes(kernels: Kernels): Route[] {
  const sessions = new Map<string, Session>();
  let changes: Promise<unknown> = Promise.resolve();

  /** A session ends with its kernel. */
  const live = (): Session[] => [...sessions.values()].filter((one) => kernels.has(one.kernelId));

  function get(id: string): Session {
    const session = live().find((one) => one.id === id);
    if (!session) throw new HttpError(404, `There is no session ${quote(id)}.`);
    return session;
  }

  function modelOf({ kernelId, ...session }: Session): Fields {
    return { ...session, kernel: kernels.get(kernelId).model };
  }

  /** The id of the running kernel that was asked for, or else of a new one beside the notebook. */
  async function kernelFor(asked: unknown, path: string): Promise<string> {
    const wanted = isFields(asked) ? asked : {};
    const id = textIn(wanted, "id");
    if (id) return kernels.get(id).id;
    return (await kernels.start(textIn(wanted, "name"), posix.dirname(`./${path}`).slice(1))).id;
  }

  async function release(kernelId: string): Promise<void> {
    const isShared = live().some((one) => one.kernelId === kernelId);
    if (kernels.has(kernelId) && !isShared) await kernels.shutDown(kernelId);
  }

  /** Changes wait their turn, or two pages that open one notebook would start two kernels. */
  function inTurn(handler: Handler): Handler {
    return async (request) => {
      const fields = await request.body();
      const reply = changes.then(() => handler({ ...request, body: async () => fields }));
      changes = reply.catch(() => undefined);
      return reply;
    };
  }

  const create: Handler = async ({ body }) => {
    const fields = await body();
    const path = textIn(fields, "path");
    if (path === undefined) throw new HttpError(400, 'A session needs the field "path".');
    const session = live().find((one) => one.path === path) ?? {
      id: randomUUID(),
      path,
      name: textIn(fields, "name") ?? "",
      type: textIn(fields, "type") ?? "notebook",
      kernelId: await kernelFor(fields.kernel, path),
    };
    sessions.set(session.id, session);
    return { status: 201, json: modelOf(session) };
  };

  const change: Handler = async ({ name: id, body }) => {
    const fields = await body();
    const before = get(id);
    const path = textIn(fields, "path") ?? before.path;
    const session = {
      id,
      path,
      name: textIn(fields, "name") ?? before.name,
      type: textIn(fields, "type") ?? before.type,
      kernelId: fields.kernel ? await kernelFor(fields.kernel, path) : before.kernelId,
    };
    sessions.set(id, session);
    await release(before.kernelId);
    return { json: modelOf(session) };
  };

  const end: Handler = async ({ name: id }) => {
    const { kernelId } = get(id);
    sessions.delete(id);
    await release(kernelId);
    return NO_CONTENT;
  };

  return [
    ["GET", SESSIONS, () => ({ json: live().map(modelOf) })],
    ["POST", SESSIONS, inTurn(create)],
    ["GET", SESSION, ({ name }) => ({ json: modelOf(get(name)) })],
    ["PATCH", SESSION, inTurn(change)],
    ["DELETE", SESSION, inTurn(end)],
  ];
}
