// A system's diagram as JSON. The band is evaluated after the shards are merged, when the network's
// file is no longer at hand.
import { ConnectionBlock, type InitialState } from "../../../models/aging/block.js";
import type { Structure } from "../../../models/aging/exact/structure.js";
import { lawFrom, recipeOf, type LawRecipe } from "../../../models/aging/laws/recipe.js";

export interface PlainStructure extends Pick<Structure, "root" | "size" | "part" | "next"> {
  readonly kindOf: readonly number[];
  readonly kinds: readonly {
    readonly multiplicity: number;
    readonly law: LawRecipe;
    readonly initial: InitialState | undefined;
    readonly thresholds: readonly number[];
  }[];
}

export function toPlain({ root, size, part, next, kindOf, kinds }: Structure): PlainStructure {
  return {
    root,
    size,
    part: Array.from(part),
    next: next.map((nodes) => Array.from(nodes)),
    kindOf: Array.from(kindOf),
    kinds: kinds.map(({ block: { multiplicity, law, initial }, thresholds }) => ({
      multiplicity,
      law: recipeOf(law),
      initial,
      thresholds,
    })),
  };
}

export function fromPlain(plain: PlainStructure): Structure {
  const kinds = plain.kinds.map(({ multiplicity, law, initial, thresholds }) => ({
    block: new ConnectionBlock(multiplicity, lawFrom(law), initial),
    thresholds,
  }));
  return { ...plain, kindOf: Int32Array.from(plain.kindOf), kinds };
}
