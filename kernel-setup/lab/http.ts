// What a route is, and how requests and replies are read and written.
import type { IncomingMessage } from "node:http";
import { InputError, quote } from "../../src/base/errors.js";

/** The most that a request, a WebSocket message or an opened file may hold. */
export const MOST_BYTES = 100 * 2 ** 20;
export const SIZE_LIMIT = "the limit of 100 MB";

/** A refusal, with the status that JupyterLab expects for it. */
export class HttpError extends InputError {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

export type Fields = Readonly<Record<string, unknown>>;

export interface Request {
  /** What the group in the route's pattern matched, decoded. */
  readonly name: string;
  readonly query: URLSearchParams;
  body(): Promise<Fields>;
}

export interface Reply {
  readonly status?: number;
  readonly headers?: Readonly<Record<string, string>>;
  readonly json?: unknown;
  readonly text?: string;
  /** The path of a file whose bytes are the reply. */
  readonly file?: string;
}

export type Handler = (request: Request) => Reply | Promise<Reply>;
export type Route = readonly [method: string, pattern: RegExp, handler: Handler];

export const NO_CONTENT: Reply = { status: 204 };

export const isFields = (value: unknown): value is Fields =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** A field of a request that must be text, if it is there. */
export function textIn(fields: Fields, name: string): string | undefined {
  const value = fields[name] ?? undefined;
  if (value === undefined || typeof value === "string") return value;
  throw new HttpError(400, `The field ${quote(name)} must be text, but got ${quote(value)}.`);
}

export function decoded(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    throw new HttpError(400, `The path ${quote(path)} has a malformed escape.`);
  }
}

/** The JSON object that a request carries. An empty request counts as an empty object. */
export async function readBody(request: IncomingMessage): Promise<Fields> {
  const tooLarge = new HttpError(413, `The request is past ${SIZE_LIMIT}.`);
  if (Number(request.headers["content-length"]) > MOST_BYTES) throw tooLarge;
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false })) {
    size += chunk.length;
    if (size > MOST_BYTES) throw tooLarge;
    chunks.push(chunk);
  }
  if (size === 0) return {};
  return parseFields(Buffer.concat(chunks).toString(), "The request");
}

export function parseFields(text: string, what: string): Fields {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    throw new HttpError(400, `${what} is not JSON: ${(error as Error).message}.`);
  }
  if (isFields(value)) return value;
  throw new HttpError(400, `${what} must be a JSON object, but got ${quote(value)}.`);
}

const FILE_REFUSALS: Readonly<Record<string, readonly [number, string]>> = {
  ENOENT: [404, "There is no such file or folder."],
  ENOTDIR: [404, "There is no such folder."],
  EACCES: [403, "The file's permissions do not allow that."],
  EPERM: [403, "The file's permissions do not allow that."],
  EROFS: [403, "The disk is read-only."],
  EEXIST: [409, "That name is taken."],
  EINVAL: [400, "The file system does not allow that name or that move."],
  ENAMETOOLONG: [400, "That name is too long."],
  ENOSPC: [507, "The disk is full."],
  ECONNRESET: [400, "The request was cut off."],
};

/** The reply for a request that failed. Only a defect of ours is printed. */
export function failureReply(error: unknown): Reply {
  if (error instanceof InputError) {
    const status = error instanceof HttpError ? error.status : 400;
    return { status, json: { message: error.message } };
  }
  const known = FILE_REFUSALS[(error as NodeJS.ErrnoException).code ?? ""];
  if (known) return { status: known[0], json: { message: known[1] } };
  console.error("qnr: this is a defect in qnr, not in your input.\n", error);
  return { status: 500, json: { message: "The server failed. Its terminal shows why." } };
}
