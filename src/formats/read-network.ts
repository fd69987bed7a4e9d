import { refusal } from "../base/checks.js";
import { InputError } from "../base/errors.js";
import type { Network } from "../network/network.js";
import { checkFileOptions, type NetworkFileOptions } from "./options.js";
import { parseFiles, type NamedContent } from "./parse-network.js";
import { checkBytes, located } from "./read/raw.js";

/** The options of `readNetwork`. */
export interface ReadNetworkOptions extends NetworkFileOptions {
  /** The path of a node table: CSV or a workbook, with a column `id`, and the nodes' attributes. */
  readonly nodes?: string;
}

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "There is no such file.",
  EISDIR: "This is a folder, not a file.",
  EACCES: "There is no permission to read it.",
};
const CHUNK_BYTES = 2 ** 16;

export function checkPath(path: unknown, what: string): string {
  if (typeof path === "string" && path !== "" && !/[\n\0]/.test(path)) return path;
  throw refusal(path, what, "the path of a file");
}

async function readBytes(path: string): Promise<Uint8Array> {
  const file = await (await import("node:fs/promises")).open(path);
  try {
    const { size } = await file.stat();
    checkBytes(size);
    if (size > 0) return await file.readFile();
    // A pipe does not tell its size, and may never end.
    const chunks: Uint8Array[] = [];
    for (let total = 0; ; checkBytes(total)) {
      const { buffer, bytesRead } = await file.read(Buffer.alloc(CHUNK_BYTES));
      if (bytesRead === 0) return Buffer.concat(chunks);
      chunks.push(Buffer.from(buffer.subarray(0, bytesRead)));
      total += bytesRead;
    }
  } finally {
    await file.close();
  }
}

export async function load(path: string): Promise<NamedContent> {
  try {
    return { fileName: path, content: await readBytes(path) };
  } catch (error) {
    const { code, message } = error as { code?: string; message: string };
    throw located(code ? new InputError(CAUSES[code] ?? `${message}.`) : error, path);
  }
}

/**
 * Reads a graph file, a table, a workbook, a fibre map or a topology: see `NetworkFormat`.
 * Whatever had to be assumed is in the network's `warnings`.
 */
export async function readNetwork(
  path: string,
  options: ReadNetworkOptions = {},
): Promise<Network> {
  checkFileOptions(options, "readNetwork");
  const file = await load(checkPath(path, "The network's file"));
  const nodes =
    options.nodes === undefined
      ? undefined
      : await load(checkPath(options.nodes, 'The option "nodes"'));
  const name = path.replace(/^.*[\\/]/, "").replace(/(?<=.)\.\w+$/, "");
  return parseFiles(file, nodes, name, options);
}
