// Saving, making, moving and deleting in the served folder.
import { lstat, mkdir, readdir, rename, rm } from "node:fs/promises";
import { posix } from "node:path";
import { quote } from "../../../src/base/errors.js";
import { writeAtomically } from "../../../src/formats/atomic-write.js";
import { HttpError, textIn, type Fields } from "../http.js";
import { CHECKPOINT_FOLDER, type Checkpoints } from "./checkpoints.js";
import type { Folder, Place } from "./folder.js";
import { EMPTY_NOTEBOOK, type Notebooks } from "./notebooks.js";
import { bytesOf, isWritable } from "./read.js";
import { Uploads } from "./uploads.js";

function fileBytes(model: Fields, path: string): Buffer {
  const content = textIn(model, "content");
  if (content === undefined) throw new HttpError(400, `There is no content for ${quote(path)}.`);
  if (model.format === "text") return Buffer.from(content);
  if (model.format === "base64" && !/[^\w+/=\s]/.test(content)) {
    return Buffer.from(content, "base64");
  }
  throw new HttpError(400, `The content for ${quote(path)} is neither text nor base64.`);
}

export class Editor {
  private readonly uploads = new Uploads();
  private creations: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly folder: Folder,
    private readonly notebooks: Notebooks,
    private readonly checkpoints: Checkpoints,
  ) {}

  /** Returns whether the file is there now, which it is not before an upload's last chunk. */
  async save(place: Place, model: Fields): Promise<boolean> {
    const { path, real, stats } = place;
    await this.folder.directory(posix.dirname(`/${path}`));
    // Replacing a file by renaming would pass over its permissions.
    if (stats && !(await isWritable(place))) {
      throw new HttpError(403, `${quote(path)} is read-only.`);
    }
    if (model.type === "directory") {
      await mkdir(real, { recursive: true });
    } else if (model.type === "notebook") {
      await writeAtomically(real, await this.notebooks.toText(model.content, path));
      await this.ensureCheckpoint(path);
    } else if (model.type === "file") {
      const bytes = fileBytes(model, path);
      const whole = model.chunk === undefined ? bytes : this.uploads.add(path, model.chunk, bytes);
      if (!whole) return false;
      await writeAtomically(real, whole);
    } else {
      throw new HttpError(400, `${quote(model.type)} is not notebook, file or directory.`);
    }
    return true;
  }

  /** Makes a copy or an untitled item, and returns its path. */
  create(directory: string, request: Fields): Promise<string> {
    // Two at a time could choose the same free name.
    const created = this.creations.then(() => this.createNow(directory, request));
    this.creations = created.catch(() => undefined);
    return created;
  }

  async move(from: string, to: string): Promise<void> {
    const source = await this.inner(from);
    const target = await this.folder.place(to);
    if (target.path === source.path) return;
    if (target.stats) throw new HttpError(409, `There already is a ${quote(to)}.`);
    await rename(source.entry, target.entry);
    await this.checkpoints.move(from, to);
  }

  /** There is no trash to get work back from, so a folder must be emptied first. */
  async remove(path: string): Promise<void> {
    const { entry } = await this.inner(path);
    const inside = (await lstat(entry)).isDirectory() ? await readdir(entry) : [];
    if (inside.some((name) => name !== CHECKPOINT_FOLDER)) {
      throw new HttpError(400, `The folder ${quote(path)} is not empty.`);
    }
    await rm(entry, { recursive: true });
    await this.checkpoints.remove(path);
  }

  private async inner(path: string): Promise<Place> {
    const found = await this.folder.existing(path);
    if (found.path === "") throw new HttpError(400, "The served folder itself must stay.");
    return found;
  }

  private async ensureCheckpoint(path: string): Promise<void> {
    if ((await this.checkpoints.list(path)).length > 0) return;
    await this.checkpoints.create(path).catch((error: Error) => {
      console.error(`qnr: warning: ${quote(path)} is saved without a checkpoint. ${error.message}`);
    });
  }

  private async createNow(directory: string, request: Fields): Promise<string> {
    await this.folder.directory(directory);
    const original = textIn(request, "copy_from");
    if (original !== undefined) {
      const bytes = await bytesOf(await this.folder.file(original));
      const { name, ext } = posix.parse(original);
      const copy = await this.freePlace(directory, name.replace(/-Copy\d+$/, ""), "-Copy", ext);
      await writeAtomically(copy.real, bytes);
      return copy.path;
    }
    if (request.type === "directory") {
      const { path, real } = await this.freePlace(directory, "Untitled Folder", " ", "");
      await mkdir(real);
      return path;
    }
    const ending = (textIn(request, "ext") ?? "").replace(/^(?=[^.])/, ".");
    if (ending.includes("/")) throw new HttpError(400, `${quote(ending)} is not a file's ending.`);
    if (request.type === "notebook" || (!request.type && ending === ".ipynb")) {
      const { path, real } = await this.freePlace(directory, "Untitled", "", ".ipynb");
      await writeAtomically(real, await this.notebooks.toText(EMPTY_NOTEBOOK, path));
      return path;
    }
    const { path, real } = await this.freePlace(directory, "untitled", "", ending);
    await writeAtomically(real, "");
    return path;
  }

  /** The first of "name", "name1", "name2" and so on that is free, with `joint` before the number. */
  private async freePlace(
    directory: string,
    stem: string,
    joint: string,
    ending: string,
  ): Promise<Place> {
    const taken = new Set(await readdir((await this.folder.directory(directory)).real));
    let name = stem + ending;
    let place: Place | undefined;
    for (let number = 1; !place || place.stats; number++) {
      // The list holds links that lead out. The disk knows of names that differ only in case.
      place = taken.has(name) ? undefined : await this.folder.place(`${directory}/${name}`);
      name = `${stem}${joint}${number}${ending}`;
    }
    return place;
  }
}
