import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../../src/base/errors.js";
import { parseNetwork } from "../../src/formats/parse-network.js";
import { toNodeLink } from "../../src/formats/write/node-link.js";
import { Network } from "../../src/network/network.js";
import * as samples from "./samples.js";
import { exampleText, GML, SEQUENCE } from "./support.js";

const csv = exampleText("metro-edges.csv");
/** These formats have an end mark. */
const closed = {
  graphml: exampleText("dutch-backbone.graphml"),
  gml: GML,
  json: toNodeLink(await parseNetwork(csv)),
  sequence: SEQUENCE,
  gexf: samples.GEXF,
  sndlib: samples.SNDLIB_XML,
  gnpy: samples.GNPY,
  geojson: samples.GEOJSON,
  kml: samples.KML,
  ofds: samples.OFDS,
};
const open = {
  csv,
  plain: "# a list\na b {'length': 1}\nb c {}\n",
  nodes: exampleText("metro-nodes.csv"),
  native: samples.SNDLIB_NATIVE,
  dimacs: samples.DIMACS,
  counted: samples.COUNTED,
  matrix: samples.MATRIX,
  neighbours: samples.NEIGHBOURS,
};
const parts = samples.workbookParts({
  Links: [
    ["From", "To", "Length", "Built"],
    ["A", "B", { metres: 5 }, { date: 45000 }],
  ],
  Sites: [
    ["Site", "Reliability"],
    ["A", { percent: 0.9 }],
    ["B", 1],
  ],
});
const archive = Buffer.from(samples.zip(parts)).toString("latin1");

const pieces = [..."\"',;\t\n #%<>&[]{}():=-.0e/\\\xff", "", "NaN", "1e999", "null", "__proto__"];
const edits = fc.array(fc.tuple(fc.nat(), fc.nat(12), fc.constantFrom(...pieces)), {
  minLength: 1,
  maxLength: 3,
});
const runs = { numRuns: 100 };

function edited(sample, changes) {
  return changes.reduce((text, [place, cut, piece]) => {
    const at = place % text.length;
    return text.slice(0, at) + piece + text.slice(at + cut);
  }, sample);
}

async function survives(reading) {
  const outcome = await reading.catch((error) => error);
  if (!(outcome instanceof Network || outcome instanceof InputError)) throw outcome;
}

test.each(Object.entries({ ...closed, ...open, archive }))(
  "damaged %s gives a network or our own error",
  async (kind, sample) => {
    const check = (changes) => {
      const bytes = Buffer.from(edited(sample, changes), "latin1");
      return survives(kind === "nodes" ? parseNetwork(csv, { nodes: bytes }) : parseNetwork(bytes));
    };
    await fc.assert(fc.asyncProperty(edits, check), runs);
  },
);

test("so does a workbook with a damaged part", async () => {
  const check = (path, changes) =>
    survives(parseNetwork(samples.zip({ ...parts, [path]: edited(parts[path], changes) })));
  await fc.assert(fc.asyncProperty(fc.constantFrom(...Object.keys(parts)), edits, check), runs);
});

// An edit of the text seldom leaves JSON well formed, so it would not reach the readers.
test.each(["sequence", "gnpy", "geojson", "ofds"])(
  "so does %s with a value of another kind",
  async (kind) => {
    const values = fc.constantFrom(
      undefined,
      null,
      true,
      -1,
      1e308,
      "",
      "A",
      [],
      [[]],
      {},
      { id: {} },
    );
    const check = (place, value) => {
      let count = 0;
      JSON.parse(closed[kind], () => count++);
      let left = place % (count - 1);
      const changed = JSON.parse(closed[kind], (_, old) => (left-- === 0 ? value : old));
      return survives(parseNetwork(JSON.stringify(changed)));
    };
    await fc.assert(fc.asyncProperty(fc.nat(), values, check), runs);
  },
);

test.each(Object.entries({ ...closed, archive }))(
  "%s that is cut off is never read",
  async (kind, sample) => {
    const min = kind === "archive" ? 4 : sample.search(/[[{<]/) + 1;
    const check = async (cut) => {
      await expect(parseNetwork(Buffer.from(sample.slice(0, cut), "latin1"))).rejects.toThrow(
        InputError,
      );
    };
    // An archive is whole without the two bytes that give the length of its comment.
    const max = sample.trimEnd().length - (kind === "archive" ? 3 : 1);
    await fc.assert(fc.asyncProperty(fc.integer({ min, max }), check), { numRuns: 60 });
  },
);
