import { spawnSync } from "node:child_process";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { strToU8, zipSync } from "fflate";
import { Network, writeNetwork } from "../dist/src/index.js";

const SIZES = [10_000, 100_000];
const READER = new URL("../dist/src/formats/read-network.js", import.meta.url);

// Each file is read in a process of its own. Its resident memory is taken at the end, since a
// child inherits the peak of its parent.
const PROBE = `
  const { readNetwork } = await import(${JSON.stringify(READER)});
  const [start, before] = [performance.now(), process.memoryUsage.rss()];
  const network = await readNetwork(process.argv[1]);
  console.log(JSON.stringify({
    seconds: (performance.now() - start) / 1000,
    megabytes: (process.memoryUsage.rss() - before) / 2 ** 20,
    edges: network.edges.length,
  }));`;

/** A ring in which every node also links to the seventh after it. */
function ring(edgeCount) {
  const size = edgeCount / 2;
  const nodes = Array.from({ length: size }, (_, at) => ({ id: `n${at}` }));
  const edges = Array.from({ length: edgeCount }, (_, at) => ({
    source: `n${at >> 1}`,
    target: `n${((at >> 1) + (at % 2 ? 7 : 1)) % size}`,
    length: 10 + (at % 400) / 4,
    reliability: (900 + (at % 100)) / 1000,
  }));
  return new Network({ nodes, edges });
}

function gml({ nodes, edges }) {
  const lines = [
    ...nodes.map(({ id }, at) => `node [ id ${at} label "${id}" ]`),
    ...edges.map(
      ({ ends, length, reliability }) =>
        `edge [ source ${ends[0]} target ${ends[1]} length ${length} reliability ${reliability} ]`,
    ),
  ];
  return `graph [\n${lines.join("\n")}\n]\n`;
}

function edgeList({ edges }) {
  const lines = edges.map((edge) =>
    [edge.source, edge.target, edge.length, edge.reliability].join(" "),
  );
  return `source target length reliability\n${lines.join("\n")}\n`;
}

function sequence({ nodes, edges }) {
  const topology = {
    nodes: nodes.map(({ id }) => ({ name: id, type: "QuantumRouter" })),
    qchannels: edges.map(({ source, target, length }) => ({
      source,
      destination: target,
      distance: 1000 * length,
    })),
  };
  return JSON.stringify(topology, null, 1);
}

const each = (items, toText) => items.map(toText).join("\n");

function gexf({ nodes, edges }) {
  return `<gexf><graph><attributes class="edge"><attribute id="0" title="length" type="double"/></attributes>
<nodes>${each(nodes, ({ id }) => `<node id="${id}"/>`)}</nodes>
<edges>${each(edges, ({ source, target, length }) => `<edge source="${source}" target="${target}"><attvalues><attvalue for="0" value="${length}"/></attvalues></edge>`)}</edges></graph></gexf>`;
}

function sndlibXml({ nodes, edges }) {
  const links = each(
    edges,
    ({ source, target }, at) =>
      `<link id="L${at}"><source>${source}</source><target>${target}</target></link>`,
  );
  return `<network><networkStructure><nodes>${each(nodes, ({ id }) => `<node id="${id}"/>`)}</nodes>
<links>${links}</links></networkStructure></network>`;
}

function sndlibNative({ nodes, edges }) {
  const links = each(
    edges,
    ({ source, target }, at) => `L${at} ( ${source} ${target} ) 0 0 0 0 ( )`,
  );
  return `NODES (\n${each(nodes, ({ id }) => id)}\n)\nLINKS (\n${links}\n)\n`;
}

function gnpy({ nodes, edges }) {
  const elements = [
    ...nodes.map(({ id }) => ({ uid: id, type: "Roadm" })),
    ...edges.map(({ length }, at) => ({ uid: `f${at}`, type: "Fiber", params: { length } })),
  ];
  const connections = edges.flatMap(({ source, target }, at) => [
    { from_node: source, to_node: `f${at}` },
    { from_node: `f${at}`, to_node: target },
  ]);
  return JSON.stringify({ elements, connections });
}

/** The nodes stand in rows, about a kilometre apart. */
const place = (node) => [(node % 250) / 100, Math.floor(node / 250) / 100];
const route = ({ ends }) => ({ type: "LineString", coordinates: ends.map(place) });

function geojson({ edges }) {
  const features = edges.map((edge) => ({ type: "Feature", geometry: route(edge) }));
  return JSON.stringify({ type: "FeatureCollection", features });
}

function kml({ edges }) {
  const placemark = ({ ends }) =>
    `<Placemark><LineString><coordinates>${ends.map(place).join(" ")}</coordinates></LineString></Placemark>`;
  return `<kml>${each(edges, placemark)}</kml>`;
}

function ofds({ nodes, edges }) {
  const spans = edges.map((edge) => ({ start: edge.source, end: edge.target, route: route(edge) }));
  return JSON.stringify({ networks: [{ nodes: nodes.map(({ id }) => ({ id })), spans }] });
}

function counted({ nodes, edges }, head = "", letter = "") {
  const rows = each(edges, ({ ends, length }) => `${letter}${ends.join(" ")} ${length}`);
  return `${head}${nodes.length} ${edges.length}\n${rows}\n`;
}

function neighbours({ nodes, edges }) {
  return each(nodes, ({ id }, at) => `${id} ${edges[2 * at].target} ${edges[2 * at + 1].target}`);
}

/** The smallest matrix with as many edges, since that of a ring would be nearly all zeros. */
function matrix({ edges }) {
  const nodes = [...Array(Math.ceil(Math.sqrt(2 * edges.length)) + 1).keys()];
  const rank = (a, b) => (a * (a - 1)) / 2 + b;
  const entry = (a, b) =>
    a === b ? 0 : (edges[rank(Math.max(a, b), Math.min(a, b))]?.length ?? 0);
  return each(nodes, (a) => nodes.map((b) => entry(a, b)).join(","));
}

function workbook({ edges }) {
  const cell = (value) =>
    typeof value === "number"
      ? `<c><v>${value}</v></c>`
      : `<c t="inlineStr"><is><t>${value}</t></is></c>`;
  const columns = ["source", "target", "length", "reliability"];
  const rows = [columns, ...edges.map((edge) => columns.map((column) => edge[column]))];
  const sheet = each(rows, (row) => `<row>${row.map(cell).join("")}</row>`);
  return zipSync({
    "xl/workbook.xml": strToU8(
      '<workbook><sheets><sheet name="Links" r:id="1"/></sheets></workbook>',
    ),
    "xl/_rels/workbook.xml.rels": strToU8(
      '<Relationships><Relationship Id="1" Type="worksheet" Target="sheet.xml"/></Relationships>',
    ),
    "xl/sheet.xml": strToU8(`<worksheet><sheetData>${sheet}</sheetData></worksheet>`),
  });
}

const text = (toText) => (network, path) => writeFile(path, toText(network));
const FORMATS = [
  ["GraphML", "graphml", writeNetwork],
  ["GML", "gml", text(gml)],
  ["node-link JSON", "json", writeNetwork],
  ["CSV", "csv", writeNetwork],
  ["plain edge list", "txt", text(edgeList)],
  ["SeQUeNCe", "sequence.json", text(sequence)],
  ["Excel", "xlsx", text(workbook)],
  ["GEXF", "gexf", text(gexf)],
  ["SNDlib XML", "xml", text(sndlibXml)],
  ["SNDlib native", "txt", text(sndlibNative)],
  ["GNPy", "json", text(gnpy)],
  ["GeoJSON", "geojson", text(geojson)],
  ["KML", "kml", text(kml)],
  ["OFDS", "json", text(ofds)],
  ["DIMACS", "txt", text((network) => counted(network, "p edge ", "e "))],
  ["counted list", "txt", text(counted)],
  ["lists of neighbours", "adjlist", text(neighbours)],
  ["matrix", "csv", text(matrix)],
];

function probe(path, edges) {
  const run = spawnSync(process.execPath, ["--input-type=module", "-e", PROBE, path], {
    encoding: "utf8",
  });
  if (run.status !== 0) throw new Error(run.stderr);
  const result = JSON.parse(run.stdout);
  if (result.edges !== edges) throw new Error(`${path} gave ${result.edges} edges, not ${edges}.`);
  return result;
}

export default async function () {
  const folder = await mkdtemp(join(tmpdir(), "qnr-formats-"));
  const networks = SIZES.map(ring);
  const rows = [];
  try {
    for (const [format, extension, write] of FORMATS) {
      const results = [];
      for (const network of networks) {
        const path = join(folder, `ring.${extension}`);
        await write(network, path);
        const result = probe(path, network.edges.length);
        const name = `Reading ${format}, ${result.edges.toLocaleString("en-US")} edges`;
        rows.push({ name, value: result.seconds, unit: "s" });
        rows.push({ name: `${name}, added memory`, value: result.megabytes, unit: "MB" });
        results.push(result);
      }
      // Linear growth gives 10, and quadratic growth 100.
      for (const [quantity, key] of [
        ["time", "seconds"],
        ["memory", "megabytes"],
      ]) {
        const name = `Reading ${format}: growth of ${quantity} for 10 times the edges`;
        rows.push({
          name,
          value: results[1][key] / results[0][key],
          unit: "×",
          target: { below: 15 },
        });
      }
    }
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
  return rows;
}
