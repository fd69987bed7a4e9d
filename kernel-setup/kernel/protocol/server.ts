// The kernel's sockets, and the order in which it serves their requests.
import { readFileSync } from "node:fs";
import type * as Zeromq from "zeromq";
import type { Publish } from "../cell-output.js";
import { describeFailure } from "../errors.js";
import { requireAsTslab } from "../tslab.js";
import { Wire, type Content, type Request } from "./wire.js";

const { Publisher, Reply, Router } = requireAsTslab("zeromq") as typeof Zeromq;

/** It acts on one type of message, and returns the content of the reply if there is one. */
export type Handler = (content: Content, publish: Publish) => Answer | Promise<Answer>;
type Answer = object | undefined;

type Channel = "shell" | "control" | "stdin" | "iopub" | "hb";

interface ConnectionFile extends Record<`${Channel}_port`, number> {
  readonly transport: string;
  readonly ip: string;
  readonly key?: string;
  readonly signature_scheme?: string;
}

/** With no timeout a message leaves at once, also in the middle of synchronous work. */
const LOSSLESS = { sendTimeout: 0, sendHighWaterMark: 0, linger: 1000 };

/** How long a failed cell waits for the requests that were sent along with it, to abort them. */
const ABORT_MS = 50;

/** These are meant for the running cell, so they cannot wait for it to end. */
const URGENT = ["shutdown_request", "interrupt_request"];

function abortsQueue({ type, content }: Request, answer: Answer): boolean {
  const failed = answer !== undefined && Reflect.get(answer, "status") === "error";
  return failed && type === "execute_request" && !content.silent && content.stop_on_error !== false;
}

export class KernelServer {
  private readonly sockets = {
    shell: new Router(LOSSLESS),
    control: new Router(LOSSLESS),
    stdin: new Router(LOSSLESS),
    iopub: new Publisher(LOSSLESS),
    hb: new Reply(LOSSLESS),
  };
  private readonly connection: ConnectionFile;
  private readonly wire: Wire;
  private queue: Promise<void> = Promise.resolve();
  /** The request of the queue that is being served. */
  private current: Request | undefined;
  private failures = 0;

  constructor(
    connectionFile: string,
    private readonly handlers: ReadonlyMap<string, Handler>,
  ) {
    this.connection = JSON.parse(readFileSync(connectionFile, "utf8")) as ConnectionFile;
    const { key = "", signature_scheme: scheme = "hmac-sha256" } = this.connection;
    this.wire = new Wire(key, scheme);
  }

  /** Starts to serve, and returns the address of each channel. */
  async listen(): Promise<Record<string, string | null>> {
    const { transport, ip } = this.connection;
    const separator = transport === "ipc" ? "-" : ":";
    const addresses: Record<string, string | null> = {};
    for (const [channel, socket] of Object.entries(this.sockets)) {
      const port = this.connection[`${channel as Channel}_port`];
      await socket.bind(`${transport}://${ip}${separator}${port}`);
      addresses[channel] = socket.lastEndpoint;
    }
    void this.receive(this.sockets.shell);
    void this.receive(this.sockets.control);
    void this.echoHeartbeats();
    return addresses;
  }

  private async echoHeartbeats(): Promise<void> {
    for await (const frames of this.sockets.hb) await this.sockets.hb.send(frames);
  }

  private async receive(socket: Zeromq.Router): Promise<void> {
    for await (const frames of socket) {
      const request = this.wire.decode(frames);
      if (!request) continue;
      const isUrgent = socket === this.sockets.control || URGENT.includes(request.type);
      if (isUrgent) void this.serve(socket, request, this.handlers.get(request.type));
      else this.enqueue(socket, request);
    }
  }

  private enqueue(socket: Zeromq.Router, request: Request): void {
    const failuresOnArrival = this.failures;
    this.queue = this.queue.then(async () => {
      const isAborted = request.type === "execute_request" && this.failures > failuresOnArrival;
      const handler = isAborted ? () => ({ status: "aborted" }) : this.handlers.get(request.type);
      this.current = request;
      await this.serve(socket, request, handler);
    });
  }

  /** A message of an unknown type has no handler, and gets no reply. */
  private async serve(socket: Zeromq.Router, request: Request, handler?: Handler): Promise<void> {
    const publish: Publish = (type, content) => this.publish(request, type, content);
    publish("status", { execution_state: "busy" });
    let answer: Answer;
    try {
      answer = await handler?.(request.content, publish);
    } catch (error) {
      answer = { status: "error", ...describeFailure(error) };
    }
    if (abortsQueue(request, answer)) {
      await new Promise((resolve) => setTimeout(resolve, ABORT_MS));
      this.failures++;
    }
    if (answer && request.type.endsWith("_request")) {
      const type = request.type.replace(/request$/, "reply");
      void socket.send([...request.route, ...this.wire.encode(type, answer, request)]);
    }
    publish("status", { execution_state: "idle" });
    if (this.current === request) this.current = undefined;
    // A hub goes by the last status, and would cull the kernel in the middle of a cell.
    if (this.current) this.publish(this.current, "status", { execution_state: "busy" });
  }

  private publish(parent: Request, type: string, content: object): void {
    void this.sockets.iopub.send([type, ...this.wire.encode(type, content, parent)]);
  }
}
