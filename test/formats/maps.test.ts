import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseNetwork } from "../../src/formats/parse-network.js";
import { geojson, GEOJSON, KML, line, OFDS, point, zip } from "./samples.js";
import { content, DEGREE, inDegrees, lengths, pairs, refusal, said } from "./support.js";

const METRE = 1 / (1000 * DEGREE);
/** A line along the prime meridian, through these latitudes. */
const north = (latitudes, properties) =>
  line(
    latitudes.map((latitude) => [0, latitude]),
    properties,
  );

test("GeoJSON, KML and KMZ give the same network", async () => {
  const network = await parseNetwork(GEOJSON);
  expect([pairs(network), network.warnings]).toEqual([["A-B", "B-C", "A-C"], []]);
  expect([...inDegrees(network).slice(0, 2), lengths(network)[2]]).toEqual([1, 2, 400]);
  for (const other of [KML, zip({ "doc.kml": KML })]) {
    expect(content(await parseNetwork(other))).toEqual(content(network));
  }
});

describe("lines", () => {
  test("follow their route, and share out a stated length", async () => {
    expect(inDegrees(await parseNetwork(geojson(north([1, 3, 2]))))).toEqual([3]);
    const cut = await parseNetwork(geojson(point("B", 0, 2), north([1, 2, 5], { length: 600 })));
    expect(lengths(cut).map(Math.round)).toEqual([150, 450]);
  });

  test("show metres even if only one states its length", async () => {
    const network = await parseNetwork(
      geojson(north([1, 2], { length: 120_000 }), north([2, 3]), north([3, 4])),
    );
    expect(lengths(network)[0]).toBe(120);
  });

  test("meet within the tolerance, and loose ends earn a warning", async () => {
    const text = geojson(
      point("A", 0, 1),
      point("B", 0, 3),
      north([1, 2]),
      north([2 + 30 * METRE, 3]),
    );
    const apart = await parseNetwork(text);
    expect(pairs(apart)).toEqual(["A-junction 1", "junction 2-B"]);
    expect(said(apart)).toMatch(/2 loose ends.*latitude 2 and longitude 0.*within 10 m/);
    const joined = await parseNetwork(text, { mapTolerance: 50 });
    expect(pairs(joined)).toEqual(["A-junction 1", "junction 1-B"]);
    expect(joined.warnings).toEqual([expect.stringMatching(/Joined 1 end .* 30 m/)]);
  });

  test("meet anywhere on Earth exactly if they are near enough", async () => {
    const degrees = (most) =>
      fc.integer({ min: -most * 1e4, max: most * 1e4 }).map((value) => value / 1e4);
    const meets = async (longitude, latitude, metres) => {
      // Longitudes east of the date line may be written either way.
      const same = longitude < 0 ? longitude + 360 : longitude;
      const first = line([
        [longitude, latitude - 1],
        [longitude, latitude],
      ]);
      const second = line([
        [same, latitude + metres * METRE],
        [same, latitude + 1],
      ]);
      expect((await parseNetwork(geojson(first, second))).nodes).toHaveLength(metres < 10 ? 3 : 4);
    };
    await fc.assert(
      fc.asyncProperty(degrees(180), degrees(89), fc.constantFrom(0, 3, 9.9, 10.1, 70), meets),
    );
  });

  test("that cross do not meet, and a point off every line is reported", async () => {
    const network = await parseNetwork(
      geojson(
        north([1, 2, 3]),
        line([
          [-1, 2],
          [0, 2],
          [1, 2],
        ]),
        point("far", 9, 9),
      ),
    );
    expect(network.edges).toHaveLength(2);
    expect(said(network)).toMatch(/1 point that no line reaches, first "far"/);
  });

  test("of several pieces are cut where another line joins them", async () => {
    const pieces = line(
      [
        [
          [0, 1],
          [0, 2],
        ],
        [
          [0, 2],
          [0, 3],
        ],
        [
          [0, 3],
          [0, 4],
        ],
      ],
      {},
      "MultiLineString",
    );
    expect(inDegrees(await parseNetwork(geojson(pieces, north([2, -3]))))).toEqual([1, 2, 5]);
  });

  test("that name their ends go there, whichever way they are drawn", async () => {
    const text = geojson(
      point("A", 0, 1),
      point("B", 0, 2),
      north([3, 2, 1.01], { van: "A", naar: "C" }),
    );
    const network = await parseNetwork(text, { columns: { source: "van", target: "naar" } });
    expect(pairs(network)).toEqual(["A-C"]);
    expect(network.nodes[2].latitude).toBe(3);
  });
});

describe("the Open Fibre Data Standard", () => {
  test("has lengths from the span or its route, and says which spans are not in use", async () => {
    const network = await parseNetwork(OFDS);
    expect([network.name, network.nodes[0].label, pairs(network)]).toEqual([
      "Coast",
      "Alton",
      ["A-B", "B-C", "A-C"],
    ]);
    expect([inDegrees(network)[0], ...lengths(network).slice(1)]).toEqual([3, 12, 20]);
    expect(said(network)).toMatch(/1 span .*"planned"/);
  });

  test("keeps the nodes of two networks apart", async () => {
    const [one] = JSON.parse(OFDS).networks;
    const network = await parseNetwork(
      JSON.stringify({ networks: [one, { ...one, name: "Hills" }] }),
    );
    expect([network.nodes.length, pairs(network)[3]]).toEqual([6, "Hills/A-Hills/B"]);
  });

  test("has a span's nodes within it in GeoJSON", async () => {
    const start = { id: "1", name: "Alton", location: { type: "Point", coordinates: [0, 1] } };
    const { nodes } = await parseNetwork(geojson(north([1, 2], { start, end: { id: "2" } })));
    expect(nodes).toMatchObject([
      { id: "1", label: "Alton", latitude: 1 },
      { id: "2", latitude: 2 },
    ]);
  });
});

test.each([
  [
    geojson(
      line([
        [85000, 446000],
        [86000, 447000],
      ]),
    ),
    /WGS 84/,
  ],
  [geojson(point("A", 0, 1)), /no lines/],
  [
    geojson(point("B", 0, 2), north([1, 2, 3], { reliability: 0.9 })),
    /2 edges, so its "reliability" is ambiguous/,
  ],
  [geojson(...Array(501).fill(point("A", 0, 1)), north([1, 2])), /limit of 500 points/],
  [OFDS.replace('"end": "B"', '"end": "Z"'), /line 3: .*"Z"/],
  [`<kml>${"<Folder>".repeat(101)}`, /limit of 100 levels/],
])("refusal %#", async (text, message) => {
  expect(await refusal(text)).toMatch(message);
});
