import { setTimeout as sleep } from "node:timers/promises";
import type { Router, Socket } from "zeromq";
import type { Cells } from "./cells.js";
import type { Interrupts } from "./interrupts.js";
import type { Session } from "./session.js";
import { JupyterHandlerImpl, ts, ZmqServer } from "./tslab.js";

type Request = Parameters<InstanceType<typeof ZmqServer>["handleExecute"]>[1];

/** How long a failed cell waits for the requests that were sent along with it, to abort them. */
const ABORT_MS = 50;

/** tslab's server, with replies that follow Jupyter's protocol and sockets that drop nothing. */
export class KernelServer extends ZmqServer {
  private queue: Promise<unknown> = Promise.resolve();
  private count = 0;
  private failures = 0;

  constructor(
    connectionFile: string,
    session: Session,
    private readonly cells: Cells,
    private readonly interrupts: Interrupts,
  ) {
    super(new JupyterHandlerImpl(session.executor, false), connectionFile);
    // A private method, but the only place between a socket's making and its binding.
    Reflect.set(this, "bindSocket", (socket: Socket, port: number) => {
      const { transport, ip } = this.connInfo;
      // With no timeout a message leaves at once, also in the middle of synchronous work.
      Object.assign(socket, { sendTimeout: 0, sendHighWaterMark: 0, linger: 1000 });
      return socket.bind(`${transport}://${ip}${transport === "ipc" ? "-" : ":"}${port}`);
    });
  }

  override async handleShellMessage(socket: Router, ...frames: Buffer[]): Promise<void> {
    await super.handleShellMessage(socket, ...frames).catch((error: Error) => {
      // Never printed: tslab's message holds the signature that would have passed.
      if (!error.message.startsWith("invalid hmac")) throw error;
    });
  }

  override handleKernelInfo(socket: Router, request: Request): void {
    const stock = this.handler.handleKernel();
    this.reply(socket, request, "kernel_info_reply", {
      ...stock,
      status: "ok",
      banner: "TypeScript on tslab, with qnet-reliability preloaded",
      language_info: { ...stock.language_info, version: ts.version },
    });
  }

  override handleCommInfoRequest(socket: Router, request: Request): void {
    this.reply(socket, request, "comm_info_reply", { status: "ok", comms: {} });
  }

  override handleShutdown(socket: Router, request: Request): void {
    this.interrupts.interrupt();
    this.reply(socket, request, "shutdown_reply", { ...request.content, status: "ok" });
    // A cell may have left a timer or a server that would keep the process alive.
    setTimeout(() => process.exit(), ABORT_MS);
  }

  override async handleExecute(socket: Router, request: Request): Promise<void> {
    const { failures } = this;
    const outcome = this.queue.then(() =>
      failures === this.failures ? this.execute(request) : { status: "aborted" },
    );
    this.queue = outcome.catch(() => undefined);
    this.reply(socket, request, "execute_reply", await outcome);
  }

  private async execute(request: Request): Promise<object> {
    const {
      code,
      silent = false,
      stop_on_error: stopOnError = true,
    } = request.content as { code: string; silent?: boolean; stop_on_error?: boolean };
    if (!silent) this.count++;
    const { count } = this;
    const failure = await this.cells.run(code, count, (type, content) => {
      if (!silent) this.reply(this.iopub, request, type, content);
    });
    if (!failure) return { status: "ok", execution_count: count, user_expressions: {} };
    if (stopOnError) {
      await sleep(ABORT_MS);
      this.failures++;
    }
    return { status: "error", execution_count: count, ...failure };
  }

  private reply(socket: Socket, request: Request, type: string, content: object): void {
    if (socket.closed) return;
    const message = request.createReply();
    message.header.msg_type = type;
    message.content = content;
    message.signAndSend(this.connInfo.key, socket);
  }
}
