// A file has one checkpoint, kept where Jupyter keeps it, so that either server finds the other's.
import { chmod, mkdir, rename, rm } from "node:fs/promises";
import { dirname, posix } from "node:path";
import { quote } from "../../../src/base/errors.js";
import { writeAtomically } from "../../../src/formats/atomic-write.js";
import { HttpError } from "../http.js";
import type { Folder, Place } from "./folder.js";
import { bytesOf } from "./read.js";

export const CHECKPOINT_FOLDER = ".ipynb_checkpoints";

interface Checkpoint {
  readonly id: "checkpoint";
  readonly last_modified: Date;
}

export class Checkpoints {
  constructor(private readonly folder: Folder) {}

  async list(path: string): Promise<Checkpoint[]> {
    const stats = (await this.existing(path))?.stats;
    return stats ? [{ id: "checkpoint", last_modified: stats.mtime }] : [];
  }

  async create(path: string): Promise<Checkpoint> {
    const file = await this.folder.file(path);
    const { real } = await this.placeOf(path);
    await writeAtomically(real, await bytesOf(file));
    // The copy of a private file must be private too. Some file systems have no modes.
    await chmod(real, file.stats.mode).catch(() => undefined);
    return (await this.list(path))[0];
  }

  async restore(path: string): Promise<void> {
    const checkpoint = await this.existing(path);
    if (!checkpoint) throw new HttpError(404, `${quote(path)} has no checkpoint.`);
    await writeAtomically((await this.folder.place(path)).real, await bytesOf(checkpoint));
  }

  async remove(path: string): Promise<void> {
    const checkpoint = await this.existing(path);
    if (checkpoint) await rm(checkpoint.entry);
  }

  async move(from: string, to: string): Promise<void> {
    const checkpoint = await this.existing(from);
    if (!checkpoint) return;
    const { entry } = await this.placeOf(to);
    await mkdir(dirname(entry), { recursive: true });
    await rename(checkpoint.entry, entry);
  }

  /** A checkpoint that leads out of the folder counts as none. */
  private async existing(path: string): Promise<Place | undefined> {
    await this.folder.place(path);
    const place = await this.placeOf(path).catch(() => undefined);
    return place?.stats?.isFile() ? place : undefined;
  }

  private async placeOf(path: string): Promise<Place> {
    const { dir, name, ext } = posix.parse((await this.folder.place(path)).path);
    return this.folder.ownPlace(posix.join(dir, CHECKPOINT_FOLDER, `${name}-checkpoint${ext}`));
  }
}
