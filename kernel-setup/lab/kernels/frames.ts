// A kernel's message in a WebSocket frame: binary for JupyterLab, and JSON for simpler clients.
import { InputError, quote } from "../../../src/base/errors.js";
import type { Parts } from "../../runner/client.js";
import { parseFields } from "../http.js";

export const BINARY_PROTOCOL = "v1.kernel.websocket.jupyter.org";

export interface Envelope {
  readonly channel: string;
  readonly parts: Parts;
  readonly buffers: readonly Buffer[];
}

export interface ClientMessage extends Envelope {
  readonly id: string;
  readonly type: string;
}

const PART_NAMES = ["header", "parent_header", "metadata", "content"];

/** A binary frame opens with a count of offsets and then the offsets, each of this many bytes. */
const WORD = 8;
const MOST_OFFSETS = 10_000;

export function toBinary({ channel, parts, buffers }: Envelope): Buffer {
  const pieces = [...[channel, ...parts].map((text) => Buffer.from(text)), ...buffers];
  const count = pieces.length + 1;
  const table = Buffer.alloc(WORD * (count + 1));
  table.writeBigUInt64LE(BigInt(count));
  let offset = table.length;
  for (let index = 0; index < count; index++) {
    table.writeBigUInt64LE(BigInt(offset), WORD * (index + 1));
    offset += pieces[index]?.length ?? 0;
  }
  return Buffer.concat([table, ...pieces]);
}

export function toJson({ channel, parts }: Envelope): string {
  const [header, parent_header, metadata, content] = parts.map((part) => JSON.parse(part));
  const { msg_id, msg_type } = header;
  const message = { header, parent_header, metadata, content, buffers: [] };
  return JSON.stringify({ channel, msg_id, msg_type, ...message });
}

function fromBinary(frame: Buffer): Envelope {
  const malformed = new InputError("The message's table of offsets is malformed.");
  const word = (index: number): number => Number(frame.readBigUInt64LE(WORD * index));
  const count = frame.length < WORD ? 0 : word(0);
  const fits = count <= MOST_OFFSETS && WORD * (count + 1) <= frame.length;
  if (count < PART_NAMES.length + 2 || !fits) throw malformed;
  const pieces: Buffer[] = [];
  for (let index = 1; index < count; index++) {
    const start = word(index);
    const end = word(index + 1);
    if (start > end || end > frame.length) throw malformed;
    pieces.push(frame.subarray(start, end));
  }
  const buffers = pieces.splice(1 + PART_NAMES.length);
  const [channel, ...parts] = pieces.map(String);
  return { channel, parts, buffers };
}

function fromJson(text: string): Envelope {
  const message = parseFields(text, "The message");
  const parts = PART_NAMES.map((name) => JSON.stringify(message[name] ?? {}));
  return {
    channel: typeof message.channel === "string" ? message.channel : "shell",
    parts,
    buffers: [],
  };
}

/** A client's message, checked so far that the kernel can at least answer it. */
export function fromFrame(frame: Buffer, isBinary: boolean): ClientMessage {
  const envelope = isBinary ? fromBinary(frame) : fromJson(frame.toString());
  if (envelope.channel !== "shell" && envelope.channel !== "control") {
    throw new InputError(`The kernel takes no messages on the channel ${quote(envelope.channel)}.`);
  }
  const [header] = envelope.parts.map((part, index) =>
    parseFields(part, `The message's ${PART_NAMES[index]}`),
  );
  const { msg_id: id, msg_type: type } = header;
  if (typeof id === "string" && typeof type === "string") return { ...envelope, id, type };
  throw new InputError("The message's header needs a msg_id and a msg_type.");
}
