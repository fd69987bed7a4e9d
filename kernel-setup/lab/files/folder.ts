// Every path in a request becomes a path on disk here, and none leads out of the folder.
import type { Stats } from "node:fs";
import { lstat, realpath, stat } from "node:fs/promises";
import { basename, dirname, isAbsolute, join, relative, sep } from "node:path";
import { InputError, quote } from "../../../src/base/errors.js";
import { HttpError } from "../http.js";

export interface Place {
  /** The path within the folder, with forward slashes and none at either end. */
  readonly path: string;
  /** The entry on disk, which may be a link. Renaming and deleting act on this. */
  readonly entry: string;
  /** The same after every link. Reading and writing act on this. */
  readonly real: string;
  /** What is there, if anything. */
  readonly stats?: Stats;
}

export type Found = Required<Place>;

/** Windows reads more separators, drives and streams into a name. */
const NOT_IN_A_NAME = process.platform === "win32" ? /[\0\\:]/ : /\0/;

const exists = (path: string): Promise<boolean> => lstat(path).then(Boolean, () => false);

export class Folder {
  private constructor(readonly root: string) {}

  static async open(path: string): Promise<Folder> {
    const stats = await stat(path).catch(() => undefined);
    if (stats?.isDirectory()) return new Folder(await realpath(path));
    const cause = stats
      ? "it is a file, so name the folder that holds it"
      : "there is no such folder";
    throw new InputError(`Cannot serve ${quote(path)}: ${cause}.`);
  }

  /** A place that need not exist yet. As in Jupyter, hidden files such as .git are out of reach. */
  async place(path: string): Promise<Place> {
    const names = path.split("/").filter((name) => name !== "");
    if (names.some((name) => name.startsWith(".") || NOT_IN_A_NAME.test(name))) {
      throw new HttpError(404, `${quote(path)} is hidden, or is outside the served folder.`);
    }
    return this.ownPlace(names.join("/"));
  }

  /** The same for a path that we made ourselves, which may be hidden. */
  async ownPlace(path: string): Promise<Place> {
    const entry = join(this.root, path);
    // A link could lead out and another back in, so the entry's folder must be inside too.
    if (entry !== this.root) await this.resolveInside(dirname(entry), path);
    const real = await this.resolveInside(entry, path);
    const stats = await stat(real).catch(() => undefined);
    // Reading a pipe or a device might never end.
    if (stats && !stats.isFile() && !stats.isDirectory()) {
      throw new HttpError(404, `${quote(path)} is neither a file nor a folder.`);
    }
    return { path, entry, real, stats };
  }

  async existing(path: string): Promise<Found> {
    const { stats, ...place } = await this.place(path);
    if (!stats) throw new HttpError(404, `There is no file or folder ${quote(path)}.`);
    return { ...place, stats };
  }

  async file(path: string): Promise<Found> {
    const found = await this.existing(path);
    if (!found.stats.isFile()) throw new HttpError(400, `${quote(path)} is a folder, not a file.`);
    return found;
  }

  async directory(path: string): Promise<Found> {
    const found = await this.existing(path);
    if (found.stats.isFile()) throw new HttpError(400, `${quote(path)} is a file, not a folder.`);
    return found;
  }

  /** Follows the links in as much of a path as exists. A link to nothing is refused. */
  private async resolveInside(entry: string, path: string): Promise<string> {
    const missing: string[] = [];
    let nearest = entry;
    while (!(await exists(nearest)) && nearest !== dirname(nearest)) {
      missing.unshift(basename(nearest));
      nearest = dirname(nearest);
    }
    const real = await realpath(nearest).catch(() => undefined);
    if (real === undefined || !this.holds(real)) {
      throw new HttpError(404, `${quote(path)} leads to nothing inside the served folder.`);
    }
    return join(real, ...missing);
  }

  private holds(real: string): boolean {
    const route = relative(this.root, real);
    return route.split(sep)[0] !== ".." && !isAbsolute(route);
  }
}
