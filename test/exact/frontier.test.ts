import fc from "fast-check";
import { expect, it } from "vitest";
import { EDGE, Frontier, HANDOVER, SLOTS } from "../../src/exact/frontier/frontier.js";

it("keeps all 16 packed labels equal to those of a plain list of groups", () => {
  const slot = fc.nat(SLOTS - 1);
  const moves = fc.array(fc.tuple(fc.boolean(), slot, slot), { minLength: 40, maxLength: 80 });
  const property = fc.property(moves, (sequence) => {
    const frontier = new Frontier();
    let groups = Array.from({ length: SLOTS }, (_, at) => at);
    sequence.forEach(([join, a, b], turn) => {
      frontier.advance(
        { kind: join ? EDGE : HANDOVER, a, b, arriving: 0, leaving: 0, allArrived: false },
        join,
      );
      groups = join
        ? groups.map((group) => (group === groups[a] ? groups[b] : group))
        : groups.with(a, SLOTS + turn);
      const labels = groups.map(
        (_, at) => ((at < 8 ? frontier.low : frontier.high) >>> (4 * (at % 8))) & 15,
      );
      expect(labels).toEqual(groups.map((group) => groups.indexOf(group)));
    });
  });
  fc.assert(property);
});
