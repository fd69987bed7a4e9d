// Files and folders as the models that Jupyter's contents API answers with.
import { isUtf8 } from "node:buffer";
import { createHash } from "node:crypto";
import { access, constants, readdir, readFile } from "node:fs/promises";
import { posix } from "node:path";
import { quote } from "../../../src/base/errors.js";
import { HttpError, MOST_BYTES, SIZE_LIMIT, type Fields } from "../http.js";
import type { Folder, Found, Place } from "./folder.js";
import { mediaType } from "./media-type.js";
import type { Notebooks } from "./notebooks.js";

export async function bytesOf({ path, real, stats }: Place): Promise<Buffer> {
  if ((stats?.size ?? 0) <= MOST_BYTES) return readFile(real);
  throw new HttpError(413, `${quote(path)} is past ${SIZE_LIMIT}.`);
}

export function isWritable({ real }: Place): Promise<boolean> {
  return access(real, constants.W_OK).then(
    () => true,
    () => false,
  );
}

function typeOf({ path, stats }: Found): string {
  if (stats.isDirectory()) return "directory";
  return path.endsWith(".ipynb") ? "notebook" : "file";
}

/** The model without its content. */
export async function outlineOf(found: Found): Promise<Fields> {
  const { path, stats } = found;
  return {
    name: posix.basename(path),
    path,
    type: typeOf(found),
    writable: await isWritable(found),
    created: stats.birthtime,
    last_modified: stats.mtime,
    size: stats.isFile() ? stats.size : null,
    mimetype: mediaType(path)?.split(";")[0] ?? null,
    format: null,
    content: null,
  };
}

/** What cannot be opened is not listed: hidden files, pipes, and links that lead out. */
async function listing(folder: Folder, { path, real }: Found): Promise<Fields[]> {
  const outlines = (await readdir(real)).map((name) =>
    folder.existing(`${path}/${name}`).then(outlineOf, () => []),
  );
  return (await Promise.all(outlines)).flat();
}

function fileContent(bytes: Buffer, path: string, format: string | null): Fields {
  if (format !== "base64" && isUtf8(bytes)) return { format: "text", content: bytes.toString() };
  if (format === "text") throw new HttpError(400, `${quote(path)} is not text in UTF-8.`);
  return { format: "base64", content: bytes.toString("base64") };
}

export async function readModel(
  folder: Folder,
  notebooks: Notebooks,
  path: string,
  query: URLSearchParams,
): Promise<Fields> {
  const asked = query.get("type");
  if (asked === "directory") await folder.directory(path);
  const wantsFile = asked === "file" || asked === "notebook";
  const found = await (wantsFile ? folder.file(path) : folder.existing(path));
  const type = wantsFile ? asked : typeOf(found);
  const outline = { ...(await outlineOf(found)), type };
  const wantsContent = query.get("content") !== "0";
  if (type === "directory") {
    if (!wantsContent) return outline;
    return { ...outline, format: "json", content: await listing(folder, found) };
  }

  // By the hash, JupyterLab sees that someone else has changed a file that it is about to save.
  const wantsHash = query.get("hash") === "1";
  if (!wantsContent && !wantsHash) return outline;
  const bytes = await bytesOf(found);
  const hash = createHash("sha256").update(bytes).digest("hex");
  const hashed = { ...outline, hash, hash_algorithm: "sha256" };
  if (!wantsContent) return hashed;
  if (type === "file") return { ...hashed, ...fileContent(bytes, path, query.get("format")) };
  return { ...hashed, format: "json", content: await notebooks.fromText(bytes.toString(), path) };
}
