import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { text } from "node:stream/consumers";
import { vi } from "vitest";
import { WebSocket } from "ws";
// The built files, since the server finds the kernel beside itself.
import { startLab } from "../../../dist/kernel-setup/lab/server.js";

export const PATIENCE = { timeout: 120_000 };
export const PLUGIN = "@jupyterlab/apputils-extension:themes";

/** Stands in for the built front end, which the quick tests must do without. */
export function writeSite(site) {
  mkdirSync(site, { recursive: true });
  const manifest = { version: 1, jupyterlab: "4", plugins: [{ id: PLUGIN, schema: {} }] };
  writeFileSync(join(site, "manifest.json"), JSON.stringify(manifest));
  writeFileSync(join(site, "lab.js"), "// JupyterLab");
  return site;
}

/** A client of the server at `address`. Unlike fetch, it sends paths and headers as they are. */
export function clientOf(address) {
  const { hostname, port, host, searchParams } = new URL(address);
  const token = searchParams.get("token");
  const authorized = { Authorization: `token ${token}` };

  async function call(method, path, body, headers = authorized) {
    const sent = request({ hostname, port, method, path, headers, agent: false });
    sent.end(typeof body === "object" ? JSON.stringify(body) : body);
    const [response] = await once(sent, "response");
    const answer = await text(response);
    const isJson = answer && response.headers["content-type"] === "application/json";
    const json = isJson ? JSON.parse(answer) : undefined;
    return { status: response.statusCode, headers: response.headers, text: answer, json };
  }

  /** Resolves with the open socket, which keeps what it receives in `frames`. */
  async function connect(path, headers = authorized, protocols = []) {
    const socket = new WebSocket(`ws://${host}${path}`, protocols, { headers });
    socket.frames = [];
    socket.on("message", (frame) => socket.frames.push(frame));
    await once(socket, "open");
    return socket;
  }

  return { hostname, port, host, token, authorized, call, connect };
}

/** Serves `scratch`/served in this process. */
export async function serve(scratch, name = "served") {
  const folder = join(scratch, name);
  mkdirSync(folder, { recursive: true });
  const site = writeSite(join(scratch, "site"));
  const lab = await startLab({ folder, port: 0, site, state: join(scratch, "state") });
  return { ...lab, ...clientOf(lab.address) };
}

/** Runs Node on a program that serves JupyterLab, and resolves when it has printed its address. */
export async function spawnLab(words, options) {
  const child = spawn(process.execPath, words, { ...options, stdio: ["ignore", "pipe", "pipe"] });
  const exited = once(child, "exit");
  const log = text(child.stderr);
  for await (const line of createInterface(child.stdout)) {
    const address = line.match(/http:[^\s"]+/)?.[0];
    if (!address) continue;
    child.stdout.resume();
    const stop = async (signal = "SIGINT") => {
      child.kill(signal);
      return (await exited)[0];
    };
    return { address, exited, log, stop, ...clientOf(address) };
  }
  throw new Error(`The server printed no address.\n${await log}`);
}

export const messagesOf = (socket) => socket.frames.map((frame) => JSON.parse(frame));

/** Sends a cell as JSON, and returns the id of the request. */
export function sendCell(socket, code) {
  const header = { msg_id: randomUUID(), msg_type: "execute_request", session: "", version: "5.3" };
  socket.send(JSON.stringify({ channel: "shell", header, content: { code } }));
  return header.msg_id;
}

/** The content of the first answer to a request that has one of these types. */
export function answerTo(socket, id, ...types) {
  return vi.waitUntil(
    () =>
      messagesOf(socket).find(
        ({ parent_header, msg_type }) => parent_header.msg_id === id && types.includes(msg_type),
      )?.content,
    PATIENCE,
  );
}

/** A cell's value as text, or else its error. */
export async function valueOf(socket, code) {
  const id = sendCell(socket, code);
  const { data, evalue } = await answerTo(socket, id, "execute_result", "display_data", "error");
  return data?.["text/plain"] ?? evalue;
}
