// The format of a partial result. docs/scaling.md describes it.
import { createHash } from "node:crypto";
import { readFile, stat } from "node:fs/promises";
import { InputError } from "../../base/errors.js";
import type { Tally } from "../../numeric/simulation/lanes.js";

const FORMAT = "qnet-reliability shard";
const VERSION = 1;
const LARGEST_FILE = 400 * 2 ** 20;

export interface Shard {
  readonly command: string;
  /** A digest of everything that decides the tallies, the release included. */
  readonly fingerprint: string;
  /** This shard holds the lanes `index − 1`, `index − 1 + count`, and so on. */
  readonly index: number;
  readonly count: number;
  readonly settings: unknown;
  readonly warnings: readonly string[];
  readonly tallies: readonly Tally[];
}

export function digest(value: unknown): string {
  return createHash("sha256").update(JSON.stringify(value)).digest("hex");
}

export function toShardFile(shard: Shard): object {
  return { format: FORMAT, version: VERSION, checksum: digest(shard), shard };
}

export async function readShard(path: string): Promise<Shard> {
  const refuse = (cause: string): InputError =>
    new InputError(`Cannot merge ${JSON.stringify(path)}: ${cause}.`);
  let file: { format?: unknown; version?: unknown; checksum?: unknown; shard?: Shard } | null;
  try {
    if ((await stat(path)).size > LARGEST_FILE) throw new Error("it is larger than any shard");
    file = JSON.parse(await readFile(path, "utf8")) as typeof file;
  } catch (error) {
    const incomplete = "it is not complete JSON; its job may have been cut short";
    throw refuse(error instanceof SyntaxError ? incomplete : (error as Error).message);
  }
  if (file?.format !== FORMAT) throw refuse("it is not the output of a command with --shard");
  if (file.version !== VERSION) {
    throw refuse(
      `its format version is ${JSON.stringify(file.version)}, and this release reads ${VERSION}`,
    );
  }
  if (!file.shard || file.checksum !== digest(file.shard)) {
    throw refuse("its checksum does not match, so it was changed after it was written");
  }
  return file.shard;
}
