// A small file of each format. All but the matrix hold the same triangle.
import { strToU8, zipSync } from "fflate";

export const GEXF = `<?xml version="1.0" encoding="UTF-8"?>
<gexf xmlns="http://gexf.net/1.3" xmlns:viz="http://gexf.net/1.3/viz" version="1.3">
<graph defaultedgetype="undirected">
<attributes class="edge"><attribute id="0" title="Length (m)" type="double"/>
<attribute id="1" title="reliability" type="double"><default>0.9</default></attribute></attributes>
<nodes><node id="A" label="Alton"><viz:position x="1" y="2"/></node><node id="B"/><node id="C"/></nodes>
<edges><edge id="0" source="A" target="B"><attvalues><attvalue for="0" value="1500"/></attvalues></edge>
<edge id="1" source="B" target="C" weight="2"><attvalues><attvalue for="1" value="0.5"/></attvalues></edge>
<edge id="2" source="A" target="C"/></edges>
</graph></gexf>`;

export const SNDLIB_XML = `<?xml version="1.0"?>
<network xmlns="http://sndlib.zib.de/network"><networkStructure>
<nodes coordinatesType="geographical">
<node id="A"><coordinates><x>0.0</x><y>1.0</y></coordinates></node>
<node id="B"><coordinates><x>0.0</x><y>2.0</y></coordinates></node>
<node id="C"><coordinates><x>0.0</x><y>4.0</y></coordinates></node></nodes>
<links><link id="L1"><source>A</source><target>B</target><setupCost>7</setupCost></link>
<link id="L2"><source>B</source><target>C</target></link>
<link id="L3"><source>A</source><target>C</target></link></links></networkStructure>
<demands><demand id="D"><source>A</source><target>C</target></demand></demands></network>`;

export const SNDLIB_NATIVE = `?SNDlib native format; type: network; version: 1.0
# <node_id> [(<longitude>, <latitude>)]
NODES (
  A ( 0.0 1.0 )
  B ( 0.0 2.0 )
  C (0.0 4.0)
)
LINKS (
  L1 ( A B ) 0.00 0.00 0.00 7.00 ( 40 3290 )
  L2 ( B C ) 0.00 0.00 0.00 0.00 ( )
  L3 ( A C ) 0.00 0.00 0.00 0.00 ( )
)
DEMANDS (
  D ( A C ) 1 5 UNLIMITED
)
ADMISSIBLE_PATHS (
  D (
    P_0 ( L1 L2 )
  )
)
`;

/** `runs` are chains of uids, and `fibres` the parameters of those that are fibres. */
export function gnpy(runs, fibres) {
  const typeOf = (uid) =>
    uid in fibres ? "Fiber" : ({ t: "Transceiver", e: "Edfa" }[uid[0]] ?? "Roadm");
  const elements = [...new Set(runs.flat())].map((uid) => ({
    uid,
    type: typeOf(uid),
    params: fibres[uid],
  }));
  const connections = runs.flatMap((run) =>
    run.slice(1).map((uid, at) => ({ from_node: run[at], to_node: uid })),
  );
  return JSON.stringify({ elements, connections }, null, 1);
}

export const GNPY = gnpy(
  [
    ["tA", "A", "f1", "e1", "f2", "B", "f3", "C", "f4", "A", "tA"],
    ["B", "f5", "A"],
  ],
  {
    f1: { length: 30, length_units: "km", loss_coef: 0.2 },
    f2: { length: 10000, length_units: "m", loss_coef: 0.4 },
    f3: { length: 5 },
    f4: { length: 7 },
    f5: { length: 41, loss_coef: 0.3 },
  },
);

export const point = (name, ...coordinates) => ({
  type: "Feature",
  properties: { name },
  geometry: { type: "Point", coordinates },
});
export const line = (coordinates, properties = {}, type = "LineString") => ({
  type: "Feature",
  properties,
  geometry: { type, coordinates },
});
export const geojson = (...features) => JSON.stringify({ type: "FeatureCollection", features });

export const GEOJSON = geojson(
  point("A", 0, 1),
  point("B", 0, 2),
  point("C", 0, 4),
  line([
    [0, 1],
    [0, 2],
    [0, 4],
  ]),
  line(
    [
      [0, 1],
      [0, 4],
    ],
    { length: 400 },
  ),
);

export const KML = `<?xml version="1.0" encoding="UTF-8"?>
<kml xmlns="http://www.opengis.net/kml/2.2"><Document><name>Coast</name><Folder>
<Placemark><name>A</name><Point><coordinates>0,1,0</coordinates></Point></Placemark>
<Placemark><name>B</name><Point><coordinates>0, 2</coordinates></Point></Placemark>
<Placemark><name>C</name><Point><coordinates>0,4</coordinates></Point></Placemark></Folder>
<Placemark><LineString><coordinates>0,1,0 0,2,0
  0,4,0</coordinates></LineString></Placemark>
<Placemark><ExtendedData><Data name="length"><value>400</value></Data></ExtendedData>
<MultiGeometry><LineString><coordinates>0,1 0,3</coordinates></LineString>
<LineString><coordinates>0,3 0,4</coordinates></LineString></MultiGeometry></Placemark>
</Document></kml>`;

export const OFDS = `{"networks": [{"id": "n", "name": "Coast",
"nodes": [{"id": "A", "name": "Alton", "location": {"type": "Point", "coordinates": [0, 1]}}, {"id": "B"}, {"id": "C"}],
"spans": [{"id": "1", "start": "A", "end": "B", "route": {"type": "LineString", "coordinates": [[0, 1], [0, 3], [0, 2]]}},
{"id": "2", "start": "B", "end": "C", "fibreLength": 12, "status": "planned"},
{"id": "3", "start": "A", "end": "C", "fibreLength": 20}]}]}`;

export const DIMACS = 'c a 5" triangle\np edge 3 3\ne 1 2 40\ne 2 3 55\ne 1 3 30\n';
export const COUNTED = "# a triangle\n3\n3\n1 2 40\n2 3 55\n1 3 30\n";
export const MATRIX = ",A,B,C,D\nA,0,40,0,62\nB,40,0,55,0\nC,0,55,0,30\nD,62,0,30,0\n";
export const NEIGHBOURS = "1: 2 3\n2: 1 3\n3: 1 2\n";

const STYLES = { percent: 1, date: 2, metres: 3 };
const RELATION = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

/** A cell is text, a number, nothing, `{ percent: 0.5 }` and the like, or `{ xml }`. */
function cellXml(cell, reference, strings) {
  if (cell === null || cell === undefined) return "";
  if (typeof cell === "number") return `<c r="${reference}"><v>${cell.toPrecision(17)}</v></c>`;
  if (typeof cell === "string")
    return `<c r="${reference}" t="s"><v>${strings.push(cell) - 1}</v></c>`;
  const [[style, value]] = Object.entries(cell);
  if (style === "xml") return `<c r="${reference}" ${value}</c>`;
  return `<c r="${reference}" s="${STYLES[style]}"><v>${value}</v></c>`;
}

/** The parts of a workbook, by their paths. A sheet whose name starts with "_" is hidden. */
export function workbookParts(sheets) {
  const strings = [];
  const names = Object.keys(sheets);
  const parts = {};
  names.forEach((name, index) => {
    const rows = sheets[name].map((cells, at) => {
      const xml = cells.map((cell, column) =>
        cellXml(cell, String.fromCharCode(65 + column) + (at + 1), strings),
      );
      return `<row r="${at + 1}">${xml.join("")}</row>`;
    });
    parts[`xl/worksheets/sheet${index}.xml`] =
      `<worksheet><sheetData>${rows.join("")}</sheetData></worksheet>`;
  });
  const relation = (id, kind, target) =>
    `<Relationship Id="${id}" Type="${RELATION}/${kind}" Target="${target}.xml"/>`;
  const tabs = names.map(
    (name, at) =>
      `<sheet name="${name}" state="${name[0] === "_" ? "hidden" : "visible"}" r:id="r${at}"/>`,
  );
  const relations = [
    ...names.map((_, at) => relation(`r${at}`, "worksheet", `worksheets/sheet${at}`)),
    relation("s", "sharedStrings", "sharedStrings"),
    relation("f", "styles", "/xl/styles"),
  ];
  return {
    ...parts,
    "xl/workbook.xml": `<workbook xmlns:r="${RELATION}"><sheets>${tabs.join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${relations.join("")}</Relationships>`,
    "xl/sharedStrings.xml": `<sst>${strings.map((text) => `<si><t>${text}</t></si>`).join("")}</sst>`,
    "xl/styles.xml":
      `<styleSheet><numFmts><numFmt numFmtId="164" formatCode='#,##0\\ "m"'/></numFmts><cellXfs>` +
      `${[0, 10, 14, 164].map((id) => `<xf numFmtId="${id}"/>`).join("")}</cellXfs></styleSheet>`,
  };
}

export const zip = (parts, level = 6) =>
  zipSync(Object.fromEntries(Object.entries(parts).map(([path, text]) => [path, strToU8(text)])), {
    level,
    mtime: "2020-01-02",
  });
export const workbook = (sheets) => zip(workbookParts(sheets));
