/** An attribute that occurs in a network's file. */
export interface FileAttribute {
  readonly on: "edge" | "node";
  /** Its name as the file spells it. */
  readonly name: string;
  /** The attribute that it was read as. If `null`, no model reads it, and it is kept in `extra`. */
  readonly usedAs: string | null;
  /** How many of the file's edges or nodes have it. */
  readonly count: number;
}

/** How a network was read from its file. */
export interface FileReading {
  /** The format that was detected or given. */
  readonly format: string;
  /** Such as "utf-8", or `null` if the content was given as text. */
  readonly encoding: string | null;
  /** Every attribute of the edges and nodes, whether used or ignored. */
  readonly attributes: readonly FileAttribute[];
  /** The line on which each of the network's edges stands. */
  readonly edgeLines: readonly number[];
}
