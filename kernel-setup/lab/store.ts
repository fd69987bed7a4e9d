import { readFile } from "node:fs/promises";
import { writeAtomically } from "../../src/formats/atomic-write.js";
import { HttpError, isFields, parseFields, type Fields } from "./http.js";

/** A file of named values that lasts from one run of the server to the next. */
export class Store {
  private changes: Promise<unknown> = Promise.resolve();
  private hasWarned = false;

  constructor(private readonly path: string) {}

  /** A file that cannot be read counts as empty, so that it does not keep JupyterLab from starting. */
  async read(): Promise<Fields> {
    await this.changes;
    return this.stored().catch((error: Error) => {
      if (!this.hasWarned) console.error(`qnr: warning: ${error.message}`);
      this.hasWarned = true;
      return {};
    });
  }

  /** Changes wait their turn and read the file again, for another server may share it. */
  change(update: (values: Fields) => Fields): Promise<void> {
    const changed = this.changes.then(async () => {
      const values = update(await this.stored());
      await writeAtomically(this.path, `${JSON.stringify({ version: 1, values }, null, 1)}\n`);
    });
    this.changes = changed.catch(() => undefined);
    return changed;
  }

  private async stored(): Promise<Fields> {
    const text = await readFile(this.path, "utf8").catch((error: NodeJS.ErrnoException) => {
      if (error.code === "ENOENT") return undefined;
      throw error;
    });
    if (text === undefined) return {};
    const { version, values } = parseFields(text, `The file ${this.path}`);
    if (version === 1 && isFields(values)) return values;
    throw new HttpError(409, `The file ${this.path} is damaged, or is from a later release.`);
  }
}
