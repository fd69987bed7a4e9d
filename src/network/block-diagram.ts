import { checkInteger, checkOptions, refusal } from "../base/checks.js";
import { InputError, LimitError, quote } from "../base/errors.js";
import { checkAttributes } from "./attributes/check.js";
import { ATTRIBUTES, type PartAttributes } from "./attributes/declarations.js";
import type { Part } from "./part.js";

/** A part by name, a part with values of its own, or a nested diagram. One name is one part. */
export type BlockInput = string | (PartAttributes & { readonly name: string }) | BlockDiagram;

export const MOST_DIAGRAM_PARTS = 2000;
export const DEEPEST_DIAGRAM = 200;

/** A block has the attributes of an edge, but no length. */
const PART_KEYS = ["name", ...Object.keys(ATTRIBUTES).filter((key) => key !== "length")];

function toPart(input: Exclude<BlockInput, BlockDiagram>): Part {
  const given = typeof input === "string" ? { name: input } : input;
  if (typeof given?.name !== "string" || given.name === "") {
    throw refusal(input, "A block", "a name, an object with a name, or a block diagram");
  }
  checkOptions(given, `The block ${quote(given.name)}`, PART_KEYS);
  checkAttributes(given, () => `block ${quote(given.name)}`);
  return Object.freeze({ ...given, kind: "edge", terminal: false });
}

/** Two mentions of one part, which may each bring attributes but must not disagree. */
function mergeMentions(first: Part, second: Part): Part {
  for (const key of Object.keys(second) as (keyof Part)[]) {
    const [a, b] = [first[key], second[key]].map((value) => JSON.stringify(value));
    if (a === undefined || a === b) continue;
    throw new InputError(`The block ${quote(first.name)} has two values of ${key}: ${a} and ${b}.`);
  }
  return Object.freeze({ ...first, ...second });
}

/** A system that works while at least `needed` of its inputs do. Make one with `series` and its kin. */
export class BlockDiagram {
  readonly needed: number;
  /** Part names and nested diagrams. */
  readonly inputs: readonly (string | BlockDiagram)[];
  /** Every part once, in order of first appearance. */
  readonly parts: readonly Part[];
  /** Levels of nesting, counting this one. */
  readonly depth: number;

  constructor(needed: number, inputs: readonly BlockInput[]) {
    if (inputs.length === 0) throw new InputError("A block diagram needs at least one block.");
    if (checkInteger(needed, "The number of blocks needed", 1) > inputs.length) {
      throw refusal(needed, "The number of blocks needed", `at most the ${inputs.length} given`);
    }
    const parts = new Map<string, Part>();
    this.needed = needed;
    this.depth = 1;
    for (const input of inputs) {
      if (input instanceof BlockDiagram) this.depth = Math.max(this.depth, input.depth + 1);
      for (const part of input instanceof BlockDiagram ? input.parts : [toPart(input)]) {
        const earlier = parts.get(part.name);
        parts.set(part.name, earlier ? mergeMentions(earlier, part) : part);
      }
    }
    if (parts.size > MOST_DIAGRAM_PARTS || this.depth > DEEPEST_DIAGRAM) {
      throw new LimitError(
        `The block diagram has ${parts.size} parts, nested ${this.depth} deep. The limits are ` +
          `${MOST_DIAGRAM_PARTS} and ${DEEPEST_DIAGRAM}; describe a larger system as a network.`,
      );
    }
    this.parts = Object.freeze([...parts.values()]);
    this.inputs = Object.freeze(
      inputs.map((input) =>
        typeof input === "string" || input instanceof BlockDiagram ? input : input.name,
      ),
    );
  }

  /** A short description. */
  get name(): string {
    return `block diagram of ${this.parts.length} part${this.parts.length === 1 ? "" : "s"}`;
  }
}

/** Works while every block works. */
export function series(...blocks: BlockInput[]): BlockDiagram {
  return new BlockDiagram(blocks.length, blocks);
}

/** Works while any block works. */
export function parallel(...blocks: BlockInput[]): BlockDiagram {
  return new BlockDiagram(1, blocks);
}

/** Works while at least `k` of the blocks work. */
export function kOutOfN(k: number, ...blocks: BlockInput[]): BlockDiagram {
  return new BlockDiagram(k, blocks);
}

/** Five blocks wired as the bridge: `a` then `d` above, `b` then `e` below, and `c` across. */
export function bridgeOf(
  a: BlockInput,
  b: BlockInput,
  c: BlockInput,
  d: BlockInput,
  e: BlockInput,
): BlockDiagram {
  return parallel(series(a, d), series(b, e), series(a, c, e), series(b, c, d));
}
