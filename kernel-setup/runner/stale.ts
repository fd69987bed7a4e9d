// Whether a notebook's stored outputs are still what its code gives.
import { createHash } from "node:crypto";
import {
  hasTag,
  isJsonType,
  joined,
  type CellOutput,
  type Notebook,
  type NotebookCell,
} from "./notebook.js";

/** Marks a cell whose output differs from run to run, such as a timing. */
const VARIES = "output-varies";

/** Only noise in the last few of a double's 16 digits passes. */
const TOLERANCE = 1e-12;
const DECIMAL = /(\d+\.\d+(?:e[+-]?\d+)?)/;
const EXCERPT = 40;

export function sourceDigest({ cells }: Notebook): string {
  const code = cells.filter((cell) => cell.cell_type === "code").map((cell) => joined(cell.source));
  return createHash("sha256").update(JSON.stringify(code)).digest("hex").slice(0, 16);
}

function isNoise(a: number, b: number): boolean {
  const bothWhole = Number.isSafeInteger(a) && Number.isSafeInteger(b);
  return !bothWhole && Math.abs(a - b) <= TOLERANCE * Math.max(Math.abs(a), Math.abs(b));
}

function textDifference(stored: string, fresh: string): string | undefined {
  const old = stored.split(DECIMAL);
  const now = fresh.split(DECIMAL);
  for (let at = 0; at < Math.max(old.length, now.length); at++) {
    if (old[at] === now[at] || (at % 2 === 1 && isNoise(+old[at], +now[at]))) continue;
    const [was, is] = [old, now].map((pieces) => pieces.slice(at).join(""));
    let same = 0;
    while (same < was.length && was[same] === is[same]) same++;
    const start = Math.max(0, same - EXCERPT / 2);
    const excerpt = (text: string): string => JSON.stringify(text.slice(start, start + EXCERPT));
    return `${excerpt(was)} is now ${excerpt(is)}`;
  }
  return undefined;
}

function difference(stored: unknown, fresh: unknown, place: string): string | undefined {
  if (stored === fresh) return undefined;
  if (typeof stored === "string" && typeof fresh === "string") {
    const found = textDifference(stored, fresh);
    return found && `${place}: ${found}`;
  }
  if (typeof stored === "number" && typeof fresh === "number" && isNoise(stored, fresh)) {
    return undefined;
  }
  if (stored instanceof Object && fresh instanceof Object) {
    for (const key of new Set([...Object.keys(stored), ...Object.keys(fresh)])) {
      const found = difference(
        Reflect.get(stored, key),
        Reflect.get(fresh, key),
        `${place} › ${key}`,
      );
      if (found) return found;
    }
    return undefined;
  }
  const brief = (value: unknown): string => JSON.stringify(value)?.slice(0, EXCERPT) ?? "nothing";
  return `${place}: ${brief(stored)} is now ${brief(fresh)}`;
}

/** A PNG counts only by being there: its bytes depend on the machine. */
function comparable(output: CellOutput): object {
  if (output.output_type === "stream") return { [output.name]: joined(output.text) };
  if (output.output_type === "error") return { error: `${output.ename}: ${output.evalue}` };
  return Object.fromEntries(
    Object.entries(output.data).map(([type, value]) => {
      if (type === "image/png") return [type, "an image"];
      return [type, isJsonType(type) ? value : joined(value)];
    }),
  );
}

/** How `stored` differs from its fresh execution, a line for each cell. Empty if it is current. */
export function staleness(stored: Notebook, fresh: Notebook): string[] {
  const edited = stored.metadata?.qnr?.sources !== sourceDigest(stored);
  const outputsOf = (cell: NotebookCell): object[] => (cell.outputs ?? []).map(comparable);
  return [
    edited && "the code has changed since the outputs were stored",
    ...stored.cells.map(
      (cell, index) =>
        !hasTag(cell, VARIES) &&
        difference(outputsOf(cell), outputsOf(fresh.cells[index]), `cell ${index + 1} › outputs`),
    ),
  ].filter((line) => typeof line === "string");
}

/** Keeps the stored outputs of varying cells while no code changes, so that the bytes repeat. */
export function withStoredVariations(stored: Notebook, fresh: Notebook): Notebook {
  if (stored.metadata?.qnr?.sources !== sourceDigest(stored)) return fresh;
  const cells = fresh.cells.map((cell, index) => {
    const { outputs = [] } = stored.cells[index];
    return hasTag(cell, VARIES) && outputs.length > 0 ? { ...cell, outputs } : cell;
  });
  return { ...fresh, cells };
}
