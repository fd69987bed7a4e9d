import { randomUUID } from "node:crypto";
import { escapeUTF8 } from "entities";
import { progressText } from "../../src/base/progress.js";

export type Publish = (type: string, content: object) => void;
export type OutputMessage = Parameters<Publish>;

/** A place in the order of outputs. It has no messages while they are being rendered. */
interface Slot {
  messages?: readonly OutputMessage[];
  readonly filled?: Promise<unknown>;
}

/** Writes past this many in one window are joined, since Jupyter drops a faster stream. */
const WRITES_PER_WINDOW = 10;
const WINDOW_MS = 100;

/** What one cell prints and displays, in order, with a progress bar that leaves no trace. */
export class CellOutput {
  private sent: OutputMessage[] | undefined = [];
  private readonly slots: Slot[] = [];
  private waiting: { name: string; text: string } | undefined;
  private windowEnd = 0;
  private writes = 0;
  private barId: string | undefined;

  constructor(private readonly publish: Publish) {}

  write(name: "stdout" | "stderr", text: string): void {
    if (this.waiting?.name !== name) this.flush();
    this.waiting ??= { name, text: "" };
    this.waiting.text += text;
    if (Date.now() >= this.windowEnd) {
      this.windowEnd = Date.now() + WINDOW_MS;
      this.writes = 0;
    }
    this.writes++;
    if (this.writes <= WRITES_PER_WINDOW) this.flush();
    else if (this.writes === WRITES_PER_WINDOW + 1) setTimeout(() => this.flush(), WINDOW_MS);
  }

  send(type: string, content: object): void {
    this.flush();
    this.slots.push({ messages: [[type, content]] });
    this.release();
  }

  /** Holds back all later output until these messages are ready. */
  async sendWhenReady(rendering: Promise<readonly OutputMessage[]>): Promise<void> {
    this.flush();
    const fill = (messages: readonly OutputMessage[]): void => {
      slot.messages = messages;
      this.release();
    };
    const slot: Slot = { filled: rendering.then(fill, () => fill([])) };
    this.slots.push(slot);
    await rendering;
  }

  /** Resolves when nothing is being rendered. */
  async rendered(): Promise<void> {
    await Promise.all(this.slots.map(({ filled }) => filled));
  }

  progress(task: string, done: number, secondsLeft?: number): void {
    if (!this.sent) return;
    this.flush();
    const percent = Math.floor(100 * done);
    const text = `${task}: ${progressText(done, secondsLeft)}`;
    const bar = {
      "text/html": `<progress max="100" value="${percent}"></progress> ${escapeUTF8(text)}`,
      "text/plain": text,
    };
    const type = this.barId ? "update_display_data" : "display_data";
    this.barId ??= randomUUID();
    const transient = { display_id: this.barId };
    this.publish(type, { data: done < 1 ? bar : { "text/plain": "" }, metadata: {}, transient });
  }

  /** Jupyter cannot remove one output, so the bar goes by clearing all and sending the rest again. */
  end(): void {
    // An interrupt may have cut a rendering short.
    for (const slot of this.slots) slot.messages ??= [];
    this.release();
    this.flush();
    if (this.barId) {
      this.publish("clear_output", { wait: false });
      for (const message of this.sent ?? []) this.publish(...message);
    }
    this.sent = undefined;
    this.barId = undefined;
  }

  private release(): void {
    while (this.slots[0]?.messages) {
      for (const message of this.slots.shift()?.messages ?? []) {
        this.sent?.push(message);
        this.publish(...message);
      }
    }
  }

  private flush(): void {
    const { waiting } = this;
    this.waiting = undefined;
    if (waiting) this.send("stream", waiting);
  }
}
