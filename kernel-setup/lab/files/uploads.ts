import { quote } from "../../../src/base/errors.js";
import { HttpError, MOST_BYTES, SIZE_LIMIT } from "../http.js";

interface Upload {
  readonly chunks: Buffer[];
  readonly expiry: NodeJS.Timeout;
}

/** JupyterLab numbers a large file's chunks from 1, and gives the last one this number. */
const LAST = -1;
const ABANDONED_MS = 60_000;

/** Chunks wait in memory, so that an upload that breaks off leaves no half of a file. */
export class Uploads {
  private readonly waiting = new Map<string, Upload>();

  /** Returns the whole file once its last chunk has come. */
  add(path: string, number: unknown, chunk: Buffer): Buffer | undefined {
    const earlier = this.take(path);
    const chunks = number === 1 ? [chunk] : [...earlier, chunk];
    const isInTurn = number === LAST ? earlier.length > 0 : number === chunks.length;
    if (!isInTurn) {
      throw new HttpError(400, `Chunk ${quote(number)} of ${quote(path)} came out of turn.`);
    }
    const held = [...this.waiting.values()].flatMap((upload) => upload.chunks);
    if ([...held, ...chunks].reduce((sum, { length }) => sum + length, 0) > MOST_BYTES) {
      throw new HttpError(413, `The upload of ${quote(path)} is past ${SIZE_LIMIT}.`);
    }
    if (number === LAST) return Buffer.concat(chunks);
    const expiry = setTimeout(() => this.take(path), ABANDONED_MS).unref();
    this.waiting.set(path, { chunks, expiry });
    return undefined;
  }

  private take(path: string): Buffer[] {
    const upload = this.waiting.get(path);
    this.waiting.delete(path);
    clearTimeout(upload?.expiry);
    return upload?.chunks ?? [];
  }
}
