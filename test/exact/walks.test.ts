import fc from "fast-check";
import { expect, it } from "vitest";
import { compile } from "../../src/exact/compile.js";
import { FAILS, WORKS } from "../../src/exact/diagram/diagram.js";
import { conditionals } from "../../src/exact/walk/conditionals.js";
import { cutFamily, listSets, pathFamily } from "../../src/exact/walk/minimal-sets.js";
import { structureFunction } from "../../src/network/shape.js";
import { CERTAIN, IMPOSSIBLE } from "../../src/numeric/chance.js";
import { expectClose } from "../support/close.js";
import { blockDiagrams, enumerate, routes, withChances } from "../support/systems.js";

const systems = fc.oneof(routes({ nodes: 4, edges: 6 }), blockDiagrams());

it("gives either outcome's chance under each state of each part, as enumeration does", () => {
  fc.assert(
    fc.property(withChances(systems), ([system, chances]) => {
      const diagram = compile(system, () => true);
      for (const [leaf, side] of [
        [WORKS, "works"],
        [FAILS, "fails"],
      ]) {
        const { ifFailed, ifWorking } = conditionals(diagram, chances, leaf);
        for (const part of chances.keys()) {
          expectClose(ifFailed[part], enumerate(system, chances.with(part, IMPOSSIBLE))[side]);
          expectClose(ifWorking[part], enumerate(system, chances.with(part, CERTAIN))[side]);
        }
      }
    }),
  );
});

/** The sets of parts, as bit masks, that decide the system while none of their subsets does. */
function minimalMasks(system, membersWork) {
  const works = structureFunction(system);
  const bits = system.parts.map((_, at) => 1 << at);
  const decides = (mask) =>
    works(bits.map((bit) => (mask & bit) > 0 === membersWork)) === membersWork;
  const masks = Array.from({ length: 2 ** bits.length }, (_, mask) => mask);
  return masks.filter(
    (mask) => decides(mask) && bits.every((bit) => !(mask & bit) || !decides(mask ^ bit)),
  );
}

it("finds all minimal paths and all minimal cuts, as enumeration does", () => {
  const masksOf = (family) =>
    listSets(family)
      .map((set) => set.reduce((mask, part) => mask | (1 << part), 0))
      .sort((a, b) => a - b);
  fc.assert(
    fc.property(systems, (system) => {
      const diagram = compile(system, () => true);
      expect(masksOf(pathFamily(diagram, 64))).toEqual(minimalMasks(system, true));
      expect(masksOf(cutFamily(diagram, () => true, 64))).toEqual(minimalMasks(system, false));
    }),
  );
});
