// As much of Jupyter's server as JupyterLab needs, for one user on this machine.
import { once } from "node:events";
import { open } from "node:fs/promises";
import { createServer, STATUS_CODES } from "node:http";
import type { IncomingMessage, Server, ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import type { Duplex } from "node:stream";
import { pipeline } from "node:stream/promises";
import { WebSocketServer } from "ws";
import { InputError, quote } from "../../src/base/errors.js";
import { Folder } from "./files/folder.js";
import { fileRoutes } from "./files/routes.js";
import { Guard, LOOPBACK } from "./guard.js";
import { decoded, failureReply, HttpError, MOST_BYTES, readBody } from "./http.js";
import type { Reply, Route } from "./http.js";
import { BINARY_PROTOCOL } from "./kernels/frames.js";
import { Kernels } from "./kernels/kernels.js";
import { sessionRoutes } from "./kernels/sessions.js";
import { pageRoutes } from "./page.js";
import { settingsRoutes } from "./settings.js";

export interface LabOptions {
  readonly folder: string;
  readonly port?: number;
  /** The folder of the built front end. */
  readonly site: string;
  /** The folder for settings, layouts and the list of trusted notebooks. */
  readonly state: string;
}

export interface Lab {
  readonly address: string;
  readonly folder: string;
  /** Resolves when the user chooses Shut Down in the File menu. */
  readonly shutdownAsked: Promise<void>;
  addressForOneUse(): string;
  /** Resolves when every kernel has ended. */
  close(): Promise<void>;
}

const USUAL_PORT = 8888;

const COMMON_HEADERS = {
  "Cache-Control": "no-store",
  "Content-Security-Policy": "frame-ancestors 'self'",
  "Referrer-Policy": "same-origin",
  "X-Content-Type-Options": "nosniff",
};

async function listen(server: Server, port: number | undefined): Promise<number> {
  try {
    await once(server.listen(port ?? USUAL_PORT, LOOPBACK), "listening");
    return (server.address() as AddressInfo).port;
  } catch (error) {
    if (port === undefined) return listen(server, 0);
    const { code, message } = error as NodeJS.ErrnoException;
    const cause = code === "EADDRINUSE" ? "another program is using it" : message;
    throw new InputError(`Cannot listen on port ${port}: ${cause}. Choose another with --port.`);
  }
}

/** The path is kept as it was sent, since a URL parser would resolve its dots unseen. */
function targetOf({ url = "" }: IncomingMessage): { path: string; query: URLSearchParams } {
  const [path] = url.split("?", 1);
  return { path, query: new URLSearchParams(url.slice(path.length)) };
}

async function send(response: ServerResponse, reply: Reply): Promise<void> {
  const { status = 200, headers, json, text, file } = reply;
  if (file !== undefined) {
    const bytes = (await open(file)).createReadStream();
    response.writeHead(status, { ...COMMON_HEADERS, ...headers });
    // A browser may hang up at any time, which is no fault.
    await pipeline(bytes, response).catch(() => undefined);
    return;
  }
  const body = text ?? JSON.stringify(json);
  response.writeHead(status, { ...COMMON_HEADERS, "Content-Type": "application/json", ...headers });
  response.end(body);
}

function answerRequests(server: Server, guard: Guard, routes: readonly Route[]): void {
  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { path, query } = targetOf(request);
    const cookie = guard.admit(request, query);
    if (cookie) response.setHeader("Set-Cookie", cookie);
    const wanted = request.method === "HEAD" ? "GET" : request.method;
    for (const [method, pattern, handler] of routes) {
      const match = method === wanted && pattern.exec(path);
      if (!match) continue;
      const name = decoded(match[1] ?? "");
      return send(response, await handler({ name, query, body: () => readBody(request) }));
    }
    throw new HttpError(404, `This server has no ${request.method} ${quote(path)}.`);
  }
  server.on("request", (request, response) => {
    answer(request, response).catch((error: unknown) => {
      // The rest of a refused request is dropped as it comes, so that the client sees the reply.
      request.resume();
      return send(response, failureReply(error));
    });
  });
}

function answerWebSockets(server: Server, guard: Guard, kernels: Kernels): WebSocketServer {
  const sockets = new WebSocketServer({
    noServer: true,
    maxPayload: MOST_BYTES,
    handleProtocols: (offered) => offered.has(BINARY_PROTOCOL) && BINARY_PROTOCOL,
  });
  server.on("upgrade", (request: IncomingMessage, stream: Duplex, head: Buffer) => {
    stream.on("error", () => stream.destroy());
    try {
      const { path, query } = targetOf(request);
      guard.admit(request, query);
      // JupyterLab subscribes to the server's events, of which ours has none.
      const isEvents = path === "/api/events/subscribe";
      const kernelId = /^\/api\/kernels\/([^/]+)\/channels$/.exec(path)?.[1] ?? path;
      const kernel = isEvents ? undefined : kernels.get(kernelId);
      sockets.handleUpgrade(request, stream, head, (socket) => {
        // ws closes a socket that breaks the protocol, and nobody else is affected.
        socket.on("error", () => undefined);
        kernel?.connect(socket, query.get("session_id"));
      });
    } catch (error) {
      const { status = 500 } = failureReply(error);
      const refusal = `HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\n\r\n`;
      stream.end(refusal, () => stream.destroy());
    }
  });
  return sockets;
}

export async function startLab({ folder: path, port, site, state }: LabOptions): Promise<Lab> {
  const folder = await Folder.open(path);
  const server = createServer();
  const boundPort = await listen(server, port);
  const guard = new Guard(boundPort);
  const kernels = new Kernels(folder);

  const routes: Route[] = [
    ...fileRoutes(folder, state),
    ...kernels.routes(),
    ...sessionRoutes(kernels),
    ...settingsRoutes(site, state, folder.root),
    ...pageRoutes(site),
    ["GET", /^\/logout$/, () => guard.logOut()],
  ];
  const shutdownAsked = new Promise<void>((resolve) => {
    const shutDown = (): Reply => {
      // The reply must leave first.
      setImmediate(resolve);
      return { json: {} };
    };
    routes.push(["POST", /^\/api\/shutdown$/, shutDown]);
  });
  answerRequests(server, guard, routes);
  const sockets = answerWebSockets(server, guard, kernels);

  const addressWith = (token: string): string =>
    `http://${LOOPBACK}:${boundPort}/lab?token=${token}`;
  let closed: Promise<void> | undefined;
  return {
    address: addressWith(guard.token),
    folder: folder.root,
    shutdownAsked,
    addressForOneUse: () => addressWith(guard.newTicket()),
    close() {
      server.close();
      server.closeAllConnections();
      for (const socket of sockets.clients) socket.terminate();
      closed ??= kernels.close();
      return closed;
    },
  };
}
