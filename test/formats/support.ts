import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect } from "vitest";
import { InputError } from "../../src/base/errors.js";
import { parseNetwork, type ParseNetworkOptions } from "../../src/formats/parse-network.js";
import type { Network } from "../../src/network/network.js";

export const example = (name: string) =>
  fileURLToPath(new URL(`../../examples/${name}`, import.meta.url));
export const exampleText = (name: string) => readFileSync(example(name), "utf8");

/** What the models see of a network. */
export const content = ({ nodes, edges }: Network) => ({ nodes, edges });
export const pairs = ({ edges }: Network) =>
  edges.map(({ source, target }) => `${source}-${target}`);
export const said = ({ warnings }: Network) => warnings.join("\n");

/** The message with which this content is refused. */
export async function refusal(text: string | Uint8Array, options?: ParseNetworkOptions) {
  const error = await parseNetwork(text, options).catch((caught) => caught);
  expect(error).toBeInstanceOf(InputError);
  return error.message;
}

export const graphml = (body: string, keys = "", direction = "undirected") =>
  `<graphml>${keys}\n<graph edgedefault="${direction}">\n${body}\n</graph></graphml>`;

export const GML = `# A comment
Creator "someone"
graph [
  label "Triangle"
  node [ id 0 label "St Kitts &amp; Nevis" Latitude 17.3 Longitude -62.7 ]
  node [ id 1 label "Z&#252;rich &c" Country "CH" ]
  node [ id 2 label "Three" graphics [ x 1.5 y 2 ] ]
  edge [ source 0 target 1 id "e0" dist 7.5 reliability 0.99999999999999999999 ]
  edge [ source 1 target 2 id "e1" ]
]
`;

export const SEQUENCE = `{
  "nodes": [{"name": "a", "type": "QuantumRouter"}, {"name": "b"}, {"name": "c"}, {"name": "mid", "type": "BSMNode"}],
  "qconnections": [{"node1": "a", "node2": "b", "distance": 20000, "type": "meet_in_the_middle"}],
  "qchannels": [{"source": "b", "destination": "mid", "distance": 1500}, {"source": "c", "destination": "mid", "distance": 500}],
  "cchannels": [{"source": "a", "destination": "c", "delay": 1}]
}`;

export const lengths = ({ edges }: Network) => edges.map(({ length }) => length);

/** The kilometres in a degree of latitude. */
export const DEGREE = (6371.0088 * Math.PI) / 180;
export const inDegrees = (network: Network) =>
  lengths(network).map((km) => Number((km / DEGREE).toFixed(9)));
