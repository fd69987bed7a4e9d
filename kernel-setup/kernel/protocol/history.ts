import { wildcardPattern } from "../../runner/wildcards.js";

/** What a `history_request` asks. */
export interface HistoryQuery {
  readonly hist_access_type?: "range" | "tail" | "search";
  readonly output?: boolean;
  readonly session?: number;
  readonly start?: number;
  readonly stop?: number | null;
  readonly n?: number | null;
  readonly pattern?: string;
  readonly unique?: boolean;
}

interface Entry {
  readonly line: number;
  readonly input: string;
  output: string | null;
}

/** History is not kept across restarts, so this session is the only one. */
const SESSION = 1;

/** The cells that have run, numbered by their execution counts. */
export class History {
  private readonly entries: Entry[] = [];

  get count(): number {
    return this.entries.length;
  }

  /** Returns the entry, for the cell's output to be added. */
  add(input: string): Entry {
    const entry = { line: this.count + 1, input, output: null };
    this.entries.push(entry);
    return entry;
  }

  answer(query: HistoryQuery): unknown[] {
    const entries = query.hist_access_type === "range" ? this.range(query) : this.latest(query);
    return entries.map(({ line, input, output }) => [
      SESSION,
      line,
      query.output ? [input, output] : input,
    ]);
  }

  /** Session 0 means the current one. */
  private range({ session = 0, start = 1, stop }: HistoryQuery): Entry[] {
    if (session !== 0 && session !== SESSION) return [];
    return this.entries.filter(({ line }) => line >= start && line < (stop || Infinity));
  }

  private latest({ hist_access_type: access, pattern, unique, n }: HistoryQuery): Entry[] {
    let found = this.entries;
    if (access === "search") {
      const matcher = wildcardPattern(pattern ?? "*");
      found = found.filter(({ input }) => matcher.test(input));
      const lastLines = new Map(found.map(({ input, line }) => [input, line]));
      if (unique) found = found.filter(({ input, line }) => lastLines.get(input) === line);
    }
    return found.slice(Math.max(0, found.length - (n ?? Infinity)));
  }
}
