import { InputError, quote } from "../../base/errors.js";
import type { Network } from "../../network/network.js";
import { Numeral, type Fields } from "../read/raw.js";
import { edgeRecords, nodeRecords, type Records } from "./records.js";

const NOT_IN_XML = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;
const ENTITIES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
};

function escaped(text: string): string {
  if (NOT_IN_XML.test(text)) {
    throw new InputError(
      `GraphML cannot hold the control character in ${quote(text)}. Write JSON.`,
    );
  }
  return text.replace(/[&<>"\t\n\r]/g, (mark) => ENTITIES[mark] ?? `&#${mark.charCodeAt(0)};`);
}

function typeOf(name: string, { rows }: Records): string {
  const values = rows.flatMap((fields) => fields.get(name) ?? []);
  if (values.every((value) => value instanceof Numeral)) {
    return name === "multiplicity" ? "int" : "double";
  }
  return values.every((value) => typeof value === "boolean") ? "boolean" : "string";
}

/** The <key> lines of one kind of element, and a function that writes one such element. */
function declare(
  kind: string,
  records: Records,
): [string[], (head: string, fields: Fields) => string] {
  const ids = new Map(records.names.map((name, at) => [name, `${kind[0]}${at}`]));
  const keys = records.names.map(
    (name) =>
      `  <key id="${ids.get(name)}" for="${kind}" attr.name="${escaped(name)}" ` +
      `attr.type="${typeOf(name, records)}"/>`,
  );
  const element = (head: string, fields: Fields): string => {
    const data = [...fields].map(
      ([name, value]) => `<data key="${ids.get(name)}">${escaped(String(value))}</data>`,
    );
    return `    <${kind} ${head}${data.length > 0 ? `>${data.join("")}</${kind}>` : "/>"}`;
  };
  return [keys, element];
}

export function toGraphml(network: Network): string {
  const nodes = nodeRecords(network);
  const edges = edgeRecords(network);
  const [nodeKeys, node] = declare("node", nodes);
  const [edgeKeys, edge] = declare("edge", edges);
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
    '  <key id="name" for="graph" attr.name="name" attr.type="string"/>',
    ...nodeKeys,
    ...edgeKeys,
    '  <graph edgedefault="undirected">',
    `    <data key="name">${escaped(network.name)}</data>`,
    ...network.nodes.map(({ id }, at) => node(`id="${escaped(id)}"`, nodes.rows[at])),
    ...network.edges.map(({ source, target }, at) =>
      edge(`source="${escaped(source)}" target="${escaped(target)}"`, edges.rows[at]),
    ),
    "  </graph>",
    "</graphml>\n",
  ].join("\n");
}
