import { WebSocket } from "ws";
import { MOST_BYTES } from "../http.js";
import { BINARY_PROTOCOL, toBinary, toJson, type Envelope } from "./frames.js";

/** What a page missed while its connection was down, as when a laptop slept. */
interface Backlog {
  readonly session: string;
  readonly messages: Envelope[];
  size: number;
}

/** The pages that are connected to one kernel, by the session id that each chose for itself. */
export class Listeners {
  private readonly sockets = new Map<string, WebSocket>();
  private backlog: Backlog | undefined;

  get count(): number {
    return this.sockets.size;
  }

  add(session: string, socket: WebSocket): void {
    this.sockets.get(session)?.terminate();
    this.sockets.set(session, socket);
    socket.on("close", () => {
      if (this.sockets.get(session) !== socket) return;
      this.sockets.delete(session);
      if (this.count === 0) this.backlog = { session, messages: [], size: 0 };
    });
    const missed = this.backlog?.session === session ? this.backlog.messages : [];
    this.backlog = undefined;
    for (const message of missed) this.send(message, session);
  }

  /** Sends to one page, or to all of them if none is named. */
  send(message: Envelope, to?: string): void {
    const isFor = (session: string): boolean => to === undefined || to === session;
    if (this.backlog && isFor(this.backlog.session)) this.keep(this.backlog, message);
    for (const [session, socket] of this.sockets) {
      if (!isFor(session) || socket.readyState !== WebSocket.OPEN) continue;
      // A page that has stopped reading must not fill our memory. It connects again by itself.
      if (socket.bufferedAmount > MOST_BYTES) socket.terminate();
      else socket.send(socket.protocol === BINARY_PROTOCOL ? toBinary(message) : toJson(message));
    }
  }

  close(): void {
    for (const socket of this.sockets.values()) socket.close(1000);
  }

  /** The newest messages are the ones kept, since they end the cell. */
  private keep(backlog: Backlog, message: Envelope): void {
    const sizeOf = ({ parts, buffers }: Envelope): number =>
      [...parts, ...buffers].reduce((sum, { length }) => sum + length, 0);
    backlog.messages.push(message);
    backlog.size += sizeOf(message);
    while (backlog.size > MOST_BYTES) {
      backlog.size -= sizeOf(backlog.messages[0]);
      backlog.messages.shift();
    }
  }
}
