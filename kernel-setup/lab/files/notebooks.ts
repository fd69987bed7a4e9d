// Notebooks between their files and JupyterLab, which runs the scripts in a trusted cell's outputs.
import { createHash } from "node:crypto";
import { join } from "node:path";
import { quote } from "../../../src/base/errors.js";
import { isJsonType, joined, notebookText, type Notebook } from "../../runner/notebook.js";
import { HttpError, isFields, parseFields, type Fields } from "../http.js";
import { Store } from "../store.js";

interface Cell {
  readonly source: unknown;
  readonly metadata?: Fields;
  readonly attachments?: Readonly<Record<string, Fields>>;
  readonly outputs?: readonly Fields[];
  readonly cell_type: string;
}

export const EMPTY_NOTEBOOK = { cells: [], metadata: {}, nbformat: 4, nbformat_minor: 5 };

/** How many saves are remembered as trusted. */
const MOST_TRUSTED = 2000;

const digestOf = (text: string): string => createHash("sha256").update(text).digest("hex");

function isOutput(output: unknown): boolean {
  if (!isFields(output)) return false;
  return output.output_type === "stream" || output.output_type === "error" || isFields(output.data);
}

function isCell(cell: unknown): boolean {
  if (!isFields(cell) || typeof cell.cell_type !== "string") return false;
  const { source, metadata = {}, outputs = [], attachments = {} } = cell;
  return (
    [source].flat().every((line) => typeof line === "string") &&
    isFields(metadata) &&
    Array.isArray(outputs) &&
    outputs.every(isOutput) &&
    isFields(attachments) &&
    Object.values(attachments).every(isFields)
  );
}

function cellsOf(notebook: unknown, path: string): Cell[] {
  if (!isFields(notebook) || notebook.nbformat !== 4 || !Array.isArray(notebook.cells)) {
    throw new HttpError(400, `${quote(path)} is not in Jupyter's format 4, with a list of cells.`);
  }
  const broken = notebook.cells.findIndex((cell) => !isCell(cell));
  if (broken >= 0) throw new HttpError(400, `Cell ${broken + 1} of ${quote(path)} is malformed.`);
  return notebook.cells;
}

function mapValues<From, To>(
  fields: Readonly<Record<string, From>>,
  change: (value: From, key: string) => To,
): Record<string, To> {
  return Object.fromEntries(
    Object.entries(fields).map(([key, value]) => [key, change(value, key)]),
  );
}

/** A file may hold text as a list of lines, which JupyterLab would join with commas. */
function joinedBundle(bundle: Fields): Fields {
  return mapValues(bundle, (value, type) =>
    Array.isArray(value) && !isJsonType(type) ? joined(value) : value,
  );
}

function joinedOutput(output: Fields): Fields {
  if (isFields(output.data)) return { ...output, data: joinedBundle(output.data) };
  return output.output_type === "stream" ? { ...output, text: joined(output.text) } : output;
}

/** Streams and errors are shown as text, so only the other outputs can hold a script. */
function isSafe({ metadata, outputs = [] }: Cell): boolean {
  return metadata?.trusted === true || outputs.every(({ data }) => data === undefined);
}

/**
 * As in Jupyter, a notebook is trusted if this user saved these very contents while every output
 * in it was trusted. What a file says about its own trust counts for nothing.
 */
export class Notebooks {
  private readonly trusted: Store;

  constructor(state: string) {
    this.trusted = new Store(join(state, "lab-trusted.json"));
  }

  async fromText(text: string, path: string): Promise<Fields> {
    const notebook = parseFields(text.replace(/^\ufeff/, ""), quote(path));
    const trusted = Object.hasOwn(await this.trusted.read(), digestOf(text));
    const cells = cellsOf(notebook, path).map((cell) => ({
      ...cell,
      source: joined(cell.source),
      metadata: { ...cell.metadata, trusted: cell.cell_type === "code" ? trusted : undefined },
      attachments: cell.attachments && mapValues(cell.attachments, joinedBundle),
      outputs: cell.cell_type === "code" ? (cell.outputs ?? []).map(joinedOutput) : undefined,
    }));
    return { nbformat_minor: 4, metadata: {}, ...notebook, cells };
  }

  /** The text to save, laid out as `qnr run` does. It is remembered if it deserves trust. */
  async toText(notebook: unknown, path: string): Promise<string> {
    const given = cellsOf(notebook, path);
    const cells = given.map((cell) => ({
      ...cell,
      metadata: { ...cell.metadata, trusted: undefined },
    }));
    const text = notebookText({ ...(notebook as Fields), cells } as unknown as Notebook);
    if (given.every(isSafe)) await this.remember(digestOf(text));
    return text;
  }

  private async remember(digest: string): Promise<void> {
    const added = (known: Fields): Fields => {
      const others = Object.entries(known).filter(([other]) => other !== digest);
      return Object.fromEntries([...others, [digest, true]].slice(-MOST_TRUSTED));
    };
    // The user's work must be saved even where the list cannot be.
    await this.trusted.change(added).catch((error: Error) => {
      console.error(`qnr: warning: the notebook will open untrusted. ${error.message}`);
    });
  }
}
