// ZIP archives, which workbooks and KMZ maps are.
import { Unzip, UnzipInflate, unzipSync } from "fflate";
import { InputError, LimitError, quote } from "../../base/errors.js";
import { checkBytes, MOST_BYTES } from "../read/raw.js";

/** Deflate expands at most about 1,000 times, so a step of this size cannot fill the memory. */
const STEP_BYTES = 2 ** 14;
const MOST_MEMBERS = 10_000;

function damaged(cause: string): InputError {
  return new InputError(`The archive cannot be unpacked: ${cause}. Is it damaged or cut off?`);
}

function guarded<Result>(step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    throw error instanceof InputError ? error : damaged((error as Error).message);
  }
}

/** The size that each member claims to have when it is unpacked, by its name. */
export function listMembers(archive: Uint8Array): Map<string, number> {
  checkBytes(archive.length);
  const sizes = new Map<string, number>();
  let count = 0;
  const filter = ({ name, originalSize }: { name: string; originalSize: number }): false => {
    count++;
    if (count > MOST_MEMBERS) {
      throw new LimitError(`The archive is past the limit of ${MOST_MEMBERS} files.`);
    }
    sizes.set(name, originalSize);
    return false;
  };
  guarded(() => unzipSync(archive, { filter }));
  return sizes;
}

/** Unpacks in steps, so that a member that is larger than it claims is stopped at once. */
export function unpack(
  archive: Uint8Array,
  isWanted: (name: string) => boolean,
): Map<string, Uint8Array> {
  const sizes = [...listMembers(archive)].filter(([name]) => isWanted(name));
  if (sizes.reduce((sum, [, size]) => sum + size, 0) > MOST_BYTES) {
    throw new LimitError(
      `Unpacked, the file is larger than the limit of ${MOST_BYTES / 2 ** 20} MB.`,
    );
  }
  const members = new Map(sizes.map(([name, size]) => [name, new Uint8Array(size)]));
  const filled = new Map<string, number>();
  const unzip = new Unzip((file) => {
    const { name } = file;
    const bytes = members.get(name);
    if (!bytes) return;
    file.ondata = (error, chunk) => {
      if (error) throw error;
      const at = filled.get(name) ?? 0;
      if (at + chunk.length > bytes.length) {
        throw damaged(`${quote(name)} is larger than it claims`);
      }
      bytes.set(chunk, at);
      filled.set(name, at + chunk.length);
    };
    file.start();
  });
  unzip.register(UnzipInflate);
  for (let at = 0; at < archive.length; at += STEP_BYTES) {
    guarded(() =>
      unzip.push(archive.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= archive.length),
    );
  }
  const short = sizes.find(([name, size]) => (filled.get(name) ?? 0) < size);
  if (short) throw damaged(`${quote(short[0])} is incomplete`);
  return members;
}

/** The KML within a KMZ file, or undefined for any other archive. */
export function mapIn(archive: Uint8Array): Uint8Array | undefined {
  const [map, second] = [...listMembers(archive).keys()].filter((name) =>
    /^(?!__MACOSX).*\.kml$/i.test(name),
  );
  if (map === undefined) return undefined;
  if (second) {
    throw new InputError(
      `The archive holds ${quote(map)} and ${quote(second)}. Unpack it, and choose one.`,
    );
  }
  return unpack(archive, (name) => name === map).get(map);
}
