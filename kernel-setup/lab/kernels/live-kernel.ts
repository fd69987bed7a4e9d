// A kernel as JupyterLab knows it: one id, which outlasts pages, restarts and crashes.
import { randomUUID } from "node:crypto";
import type { WebSocket } from "ws";
import { printable } from "../../../src/cli/text.js";
import { KERNEL_SPEC } from "../../paths.js";
import { KernelClient, type Tap } from "../../runner/client.js";
import { KernelProcess } from "../../runner/kernel-process.js";
import type { Fields } from "../http.js";
import { fromFrame, type ClientMessage } from "./frames.js";
import { Listeners } from "./listeners.js";

/** One process of the kernel. Its client is there from the moment that it answers. */
interface Run {
  readonly process: KernelProcess;
  client?: KernelClient;
}

/** A kernel that ends this many times in a row before it answers is given up. */
const MOST_FAILED_STARTS = 3;

const warn = (text: string): void => console.error(`qnr: warning: ${printable(text)}`);

export class LiveKernel {
  readonly id = randomUUID();
  private readonly listeners = new Listeners();
  /** Who sent each request that has no reply yet, and on which channel. */
  private readonly askers = new Map<string, { session: string; channel: string }>();
  /** The messages that came while the process was starting. */
  private waiting: ClientMessage[] = [];
  private run: Run | undefined;
  private state = "starting";
  private lastActivity = new Date();
  private failedStarts = 0;

  constructor(private readonly folder: string) {
    void this.start();
  }

  get model(): Fields {
    return {
      id: this.id,
      name: KERNEL_SPEC.name,
      execution_state: this.state,
      last_activity: this.lastActivity,
      connections: this.listeners.count,
    };
  }

  connect(socket: WebSocket, sessionId: string | null): void {
    const session = sessionId || randomUUID();
    this.listeners.add(session, socket);
    // A busy kernel cannot tell a reloaded page that it is busy, nor a dead one that it is dead.
    if (this.state === "busy" || this.state === "dead") this.announce(this.state, session);
    socket.on("message", (frame: Buffer, isBinary) => {
      try {
        const message = fromFrame(frame, isBinary);
        const { id, type, channel } = message;
        if (type.endsWith("_request")) this.askers.set(id, { session, channel });
        this.forward(message);
      } catch (error) {
        warn(`a message for the kernel was dropped. ${(error as Error).message}`);
      }
    });
  }

  /** A process that is still starting has no handler yet, and the signal would end it. */
  interrupt(): void {
    if (this.run?.client) this.run.process.interrupt();
  }

  async restart(): Promise<void> {
    this.failedStarts = 0;
    await Promise.all([this.stop(), this.start()]);
  }

  async shutDown(): Promise<void> {
    const stopped = this.stop();
    this.announce("dead");
    this.listeners.close();
    await stopped;
  }

  /** Resolves when the process answers, or has ended. */
  private async start(): Promise<void> {
    let run: Run;
    try {
      run = { process: new KernelProcess(this.folder) };
    } catch (error) {
      return this.giveUp(error as Error);
    }
    const { connection, ended } = run.process;
    this.run = run;
    this.state = "starting";
    ended.catch((error: Error) => this.recover(run, error));
    try {
      const client = new KernelClient(await connection, (...message) => {
        if (this.run === run && run.client) this.relay(...message);
      });
      ended.catch(() => client.close());
      await Promise.race([client.ready(), ended]);
      if (this.run !== run) return;
      run.client = client;
    } catch {
      // The process has ended, which `recover` hears of.
      return;
    }
    this.failedStarts = 0;
    this.state = "idle";
    for (const message of this.waiting.splice(0)) this.forward(message);
  }

  private async stop(): Promise<void> {
    const { run } = this;
    this.run = undefined;
    this.waiting = [];
    this.askers.clear();
    run?.process.kill();
    await run?.process.ended.catch(() => undefined);
  }

  private recover(run: Run, cause: Error): void {
    if (this.run !== run) return;
    void this.stop();
    if (!run.client) this.failedStarts++;
    if (this.failedStarts >= MOST_FAILED_STARTS) return this.giveUp(cause);
    warn(`a kernel is restarted. ${cause.message}`);
    this.announce("restarting");
    void this.start();
  }

  private giveUp(cause: Error): void {
    warn(`a kernel cannot start in ${this.folder}. ${cause.message}`);
    this.announce("dead");
  }

  private forward(message: ClientMessage): void {
    const client = this.run?.client;
    if (!client) {
      if (this.run) this.waiting.push(message);
      return;
    }
    // A reloaded page waits for the kernel's info, which on the shell would queue behind a cell.
    const isUrgent = message.channel === "control" || message.type === "kernel_info_request";
    // Sending fails only when the process has just ended, which `recover` hears of.
    client
      .send(message.parts, message.buffers, isUrgent ? "control" : "shell")
      .catch(() => undefined);
  }

  private relay(...[kind, parts, buffers]: Parameters<Tap>): void {
    const [header, parent] = parts.slice(0, 2).map((part) => JSON.parse(part));
    this.lastActivity = new Date();
    if (kind === "reply") {
      const asker = this.askers.get(parent.msg_id);
      this.askers.delete(parent.msg_id);
      if (asker) this.listeners.send({ channel: asker.channel, parts, buffers }, asker.session);
      return;
    }
    // A request that is answered in the middle of a cell does not make the kernel idle.
    if (header.msg_type === "status" && parent.msg_type === "execute_request") {
      this.state = JSON.parse(parts[3]).execution_state;
    }
    this.listeners.send({ channel: "iopub", parts, buffers });
  }

  /** Tells the pages of a state that the process cannot report itself. */
  private announce(state: string, to?: string): void {
    this.state = state;
    const header = {
      msg_id: randomUUID(),
      msg_type: "status",
      session: this.id,
      username: "qnr",
      date: new Date(),
      version: "5.3",
    };
    const parts = [header, {}, {}, { execution_state: state }].map((part) => JSON.stringify(part));
    this.listeners.send({ channel: "iopub", parts, buffers: [] }, to);
  }
}
