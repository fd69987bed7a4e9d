import { createHmac, randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { Dealer, Subscriber } from "zeromq";
import type { Connection } from "./kernel-process.js";

export interface Message {
  readonly type: string;
  readonly content: Record<string, unknown>;
}

/** A message as it travels: its header, its parent's header, its metadata and its content. */
export type Parts = readonly string[];

/** It hears every message that the kernel sends, whoever asked for it. */
export type Tap = (kind: "reply" | "iopub", parts: Parts, buffers: readonly Buffer[]) => void;

interface Exchange {
  readonly listener: (message: Message) => void;
  readonly replied: (content: Message["content"]) => void;
  readonly idle: () => void;
}

const DELIMITER = "<IDS|MSG>";
/** A signature and four parts follow the delimiter. Any further frames are binary buffers. */
const SIGNED_FRAMES = 5;
const RETRY_MS = 100;
const UNBLOCKED = { linger: 0, sendTimeout: 0, sendHighWaterMark: 0 };

/** It speaks as much of Jupyter's messaging protocol as running cells takes. */
export class KernelClient {
  private readonly shell = new Dealer(UNBLOCKED);
  private readonly control = new Dealer(UNBLOCKED);
  private readonly iopub = new Subscriber({ linger: 0, receiveHighWaterMark: 0 });
  private readonly session = randomUUID();
  private readonly exchanges = new Map<string, Exchange>();

  constructor(
    private readonly connection: Connection,
    private readonly tap?: Tap,
  ) {
    this.shell.connect(connection.shell);
    this.control.connect(connection.control);
    this.iopub.connect(connection.iopub);
    this.iopub.subscribe();
    void this.receive(this.shell);
    void this.receive(this.control);
    void this.receive(this.iopub);
  }

  /** A subscriber misses what is published before it has joined, so this asks until it hears. */
  async ready(): Promise<void> {
    while (!this.shell.closed) {
      if (await Promise.race([this.request("kernel_info_request", {}), sleep(RETRY_MS)])) return;
    }
  }

  /** Resolves with the reply, once `listener` has had all that the request published. */
  async request(
    type: string,
    content: object,
    listener: Exchange["listener"] = () => undefined,
  ): Promise<Message["content"]> {
    const id = randomUUID();
    const { session } = this;
    const date = new Date().toISOString();
    const header = { msg_id: id, msg_type: type, session, username: "qnr", date, version: "5.3" };
    const parts = [header, {}, {}, content].map((part) => JSON.stringify(part));
    const answer = new Promise<Message["content"]>((resolve) => {
      let reply: Message["content"] | undefined;
      let isIdle = false;
      const settle = (): void => {
        if (reply && isIdle) resolve(reply);
      };
      this.exchanges.set(id, {
        listener,
        replied: (content) => {
          reply = content;
          settle();
        },
        idle: () => {
          isIdle = true;
          settle();
        },
      });
    });
    await this.send(parts);
    return answer;
  }

  /** Signs and sends a message that is already written out. Its answers go to the tap. */
  async send(
    parts: Parts,
    buffers: readonly Buffer[] = [],
    channel: "shell" | "control" = "shell",
  ): Promise<void> {
    await this[channel].send([DELIMITER, this.sign(parts), ...parts, ...buffers]);
  }

  close(): void {
    this.shell.close();
    this.control.close();
    this.iopub.close();
  }

  private sign(parts: Parts): string {
    return createHmac("sha256", this.connection.key).update(parts.join("")).digest("hex");
  }

  private async receive(socket: Dealer | Subscriber): Promise<void> {
    for await (const frames of socket) {
      const start = frames.findIndex((frame) => String(frame) === DELIMITER) + 1;
      const end = start + SIGNED_FRAMES;
      const [signature, ...parts] = frames.slice(start, end).map(String);
      if (signature !== this.sign(parts)) continue;
      this.tap?.(socket === this.iopub ? "iopub" : "reply", parts, frames.slice(end));
      const [header, parent, , content] = parts.map((part) => JSON.parse(part));
      const exchange = this.exchanges.get(parent.msg_id);
      if (socket !== this.iopub) exchange?.replied(content);
      else if (header.msg_type !== "status") exchange?.listener({ type: header.msg_type, content });
      else if (content.execution_state === "idle") exchange?.idle();
    }
  }
}
