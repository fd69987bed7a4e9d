// Jupyter's messages as frames on a socket, with their signatures.
import { createHmac, getHashes, randomUUID, timingSafeEqual } from "node:crypto";
import { InputError, quote } from "../../../src/base/errors.js";

export type Content = Readonly<Record<string, unknown>>;

export interface Request {
  /** The frames by which a reply finds its way back. */
  readonly route: readonly Buffer[];
  readonly header: Content;
  readonly type: string;
  readonly content: Content;
}

const DELIMITER = Buffer.from("<IDS|MSG>");
/** The header, the parent's header, the metadata and the content. Buffers after them are unsigned. */
const SIGNED_PARTS = 4;

/** The hash of a scheme such as "hmac-sha256", which is spelled as in Python's hashlib. */
function hashOf(scheme: string): string {
  const hash = /^hmac-(.+)$/.exec(scheme)?.[1].replace("_", "-");
  if (hash && getHashes().includes(hash)) return hash;
  throw new InputError(
    `The connection file's signature_scheme is ${quote(scheme)}, which is unknown. ` +
      'Write "hmac-" and the name of a hash, as in "hmac-sha256".',
  );
}

function parseObject(part: Buffer): Content | undefined {
  try {
    const value: unknown = JSON.parse(String(part));
    return value instanceof Object ? (value as Content) : undefined;
  } catch {
    return undefined;
  }
}

export class Wire {
  /** A front end knows by a new session that the kernel has restarted. */
  private readonly session = randomUUID();
  /** An empty key turns signing off, and then there is no hash. */
  private readonly hash: string | undefined;

  constructor(
    private readonly key: string,
    scheme: string,
  ) {
    this.hash = key === "" ? undefined : hashOf(scheme);
  }

  /** Returns nothing for frames that are malformed or wrongly signed. */
  decode(frames: readonly Buffer[]): Request | undefined {
    const start = frames.findIndex((frame) => frame.equals(DELIMITER));
    const [signature, ...rest] = frames.slice(start + 1);
    const parts = rest.slice(0, SIGNED_PARTS);
    if (start < 0 || parts.length < SIGNED_PARTS) return undefined;
    if (!this.isAuthentic(signature, parts)) return undefined;
    const [header, , , content] = parts.map(parseObject);
    if (typeof header?.msg_type !== "string" || !content) return undefined;
    return { route: frames.slice(0, start), header, type: header.msg_type, content };
  }

  /** The frames of a message that `parent` caused, without the route. */
  encode(type: string, content: object, parent: Request): (Buffer | string)[] {
    const header = {
      msg_id: randomUUID(),
      msg_type: type,
      session: this.session,
      username: parent.header.username ?? "",
      date: new Date().toISOString(),
      version: "5.3",
    };
    const parts = [header, parent.header, {}, content].map((part) => JSON.stringify(part));
    return [DELIMITER, this.sign(parts), ...parts];
  }

  private isAuthentic(signature: Buffer, parts: readonly Buffer[]): boolean {
    if (!this.hash) return true;
    const expected = Buffer.from(this.sign(parts));
    return signature.length === expected.length && timingSafeEqual(signature, expected);
  }

  private sign(parts: readonly (Buffer | string)[]): string {
    if (!this.hash) return "";
    const hmac = createHmac(this.hash, this.key);
    for (const part of parts) hmac.update(part);
    return hmac.digest("hex");
  }
}
