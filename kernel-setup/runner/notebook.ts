// Jupyter's notebook format, version 4.
import { readFile } from "node:fs/promises";
import { InputError } from "../../src/base/errors.js";

/** Text, which a file may hold as a list of lines. */
export type Lines = string | readonly string[];
export type Bundle = Readonly<Record<string, unknown>>;

export type CellOutput =
  | { output_type: "stream"; name: string; text: Lines }
  | { output_type: "error"; ename: string; evalue: string; traceback: readonly string[] }
  | {
      output_type: "display_data" | "execute_result";
      data: Bundle;
      metadata: object;
      execution_count?: number;
    };

export interface NotebookCell {
  readonly cell_type: string;
  readonly id?: string;
  readonly source: Lines;
  readonly metadata?: { readonly tags?: readonly string[] };
  readonly attachments?: Readonly<Record<string, Bundle>>;
  readonly execution_count?: number | null;
  readonly outputs?: readonly CellOutput[];
}

export interface Notebook {
  readonly cells: readonly NotebookCell[];
  readonly metadata?: {
    readonly kernelspec?: { readonly language?: string };
    /** `sources` is a digest of the code that made the stored outputs. */
    readonly qnr?: { readonly version: 1; readonly sources: string };
  };
  readonly nbformat: number;
  readonly nbformat_minor?: number;
}

export function joined(text: unknown): string {
  return Array.isArray(text) ? text.join("") : String(text);
}

export function hasTag({ metadata }: NotebookCell, tag: string): boolean {
  return Array.isArray(metadata?.tags) && metadata.tags.includes(tag);
}

const isCellId = (id: unknown): id is string => typeof id === "string" && /^[\w-]{1,64}$/.test(id);

/** The first cell with an id keeps it. A copy, or a cell without a valid id, gets a new one. */
export function withUniqueIds(cells: readonly NotebookCell[]): NotebookCell[] {
  const stored = cells.map(({ id }) => id);
  const taken = new Set(stored);
  return cells.map((cell, index) => {
    if (isCellId(cell.id) && stored.indexOf(cell.id) === index) return cell;
    let id = `cell-${index + 1}`;
    for (let attempt = 2; taken.has(id); attempt++) id = `cell-${index + 1}-${attempt}`;
    taken.add(id);
    return { ...cell, id };
  });
}

export const isJsonType = (type: string): boolean => /[/+]json$/.test(type);

const isText = (value: unknown): boolean =>
  [value].flat().every((line) => typeof line === "string");

export async function readNotebook(path: string): Promise<Notebook> {
  const refuse = (cause: string): never => {
    throw new InputError(`Cannot read the notebook ${JSON.stringify(path)}: ${cause}.`);
  };
  const notebook = (await readFile(path, "utf8")
    .then((text) => JSON.parse(text.replace(/^\ufeff/, "")))
    .catch((error: Error) =>
      refuse(
        error instanceof SyntaxError
          ? `it is not JSON (${error.message})`
          : error.message.replace(/, \w+( '.*)?$/s, ""),
      ),
    )) as Notebook | null;
  if (notebook?.nbformat !== 4 || !Array.isArray(notebook.cells)) {
    return refuse("it is not in Jupyter's format 4, with a list of cells");
  }
  const broken = notebook.cells.findIndex((cell) => !isText(cell?.source) || !cell.cell_type);
  if (broken >= 0) refuse(`cell ${broken + 1} has no type or no source`);
  const language = String(notebook.metadata?.kernelspec?.language ?? "typescript");
  if (!/^(type|java)script$/i.test(language)) refuse(`it is in ${language}, not TypeScript`);
  return notebook;
}

const split = (text: unknown): string[] => joined(text).match(/[^\n]*\n|[^\n]+/g) ?? [];

function sorted(fields: object): object {
  return Object.fromEntries(Object.entries(fields).sort(([a], [b]) => (a < b ? -1 : 1)));
}

function storedOutput(output: CellOutput): object {
  if (output.output_type === "stream") return sorted({ ...output, text: split(output.text) });
  if (output.output_type === "error") return sorted(output);
  const data = Object.entries(output.data).map(([type, value]) => [
    type,
    type.startsWith("text/") ? split(value) : value,
  ]);
  return sorted({ ...output, data: sorted(Object.fromEntries(data)) });
}

/** Laid out as Jupyter does, but with each chart's specification on one line, a third the size. */
export function notebookText(notebook: Notebook): string {
  const cells = notebook.cells.map((cell) =>
    sorted({ ...cell, source: split(cell.source), outputs: cell.outputs?.map(storedOutput) }),
  );
  const layOut = (value: unknown, indent: string, key = ""): string => {
    if (typeof value !== "object" || value === null || isJsonType(key)) {
      return JSON.stringify(value);
    }
    const inner = `${indent} `;
    const [open, close] = Array.isArray(value) ? "[]" : "{}";
    const items = Object.entries(value)
      .filter(([, item]) => item !== undefined)
      .map(([name, item]) => {
        const label = Array.isArray(value) ? "" : `${JSON.stringify(name)}: `;
        return inner + label + layOut(item, inner, name);
      });
    return items.length > 0 ? `${open}\n${items.join(",\n")}\n${indent}${close}` : open + close;
  };
  return `${layOut(sorted({ ...notebook, cells, metadata: sorted(notebook.metadata ?? {}) }), "")}\n`;
}
