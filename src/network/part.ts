import type { PartAttributes } from "./attributes/declarations.js";

/** Something that can fail: an edge, a node or a shared risk. The blocks of a block diagram count as edges. */
export interface Part extends PartAttributes {
  /** Unique within its system. */
  readonly name: string;
  readonly kind: "edge" | "node" | "risk";
  /** Whether it is a terminal node, which takes no default and so fails only by its own value. */
  readonly terminal: boolean;
  /** The line of the file that describes it, if known. */
  readonly line?: number;
  /** A file's other columns, by their names there. Those of repair and purification stay here too. */
  readonly extra?: Readonly<Record<string, string | number | boolean>>;
}

/** Whether a node is a midpoint station, which measures two photons together and has no memory. */
export function isStation({ extra }: Pick<Part, "extra">): boolean {
  return extra?.type === "BSMNode";
}

/** How a part is named in a message: `edge "a"`. */
export function describePart(part: Part): string {
  return `${part.kind} ${JSON.stringify(part.name)}${part.line ? ` (line ${part.line})` : ""}`;
}

/** Returns a function that hands out each wanted name once, then with " #2", " #3" and so on. */
export function uniqueNames(): (wanted: string) => string {
  const uses = new Map<string, number>();
  return (wanted) => {
    let count = uses.get(wanted) ?? 0;
    let name = wanted;
    while (uses.has(name)) {
      count++;
      name = `${wanted} #${count}`;
    }
    uses.set(wanted, Math.max(count, 1));
    if (name !== wanted) uses.set(name, 1);
    return name;
  };
}
