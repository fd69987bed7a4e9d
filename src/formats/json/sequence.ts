// Topologies of the SeQUeNCe simulator. Only quantum channels count, and lengths are in metres,
// also in the attenuation.
import { InputError } from "../../base/errors.js";
import { uniqueNames } from "../../network/part.js";
import { formatCount } from "../../numeric/format.js";
import { parseNumber } from "../../numeric/parse.js";
import { wholeLinkMeaning } from "../interpret/fields.js";
import {
  append,
  lineError,
  located,
  Numeral,
  requireField,
  takeField,
  type RawEdge,
  type RawGraph,
  type RawItem,
  type RawNode,
} from "../read/raw.js";
import type { Branch } from "../read/tree.js";

export function isSequence(root: Branch): boolean {
  return root.names.includes("qchannels") || root.names.includes("qconnections");
}

/** Restates the distance with its unit, as the length of each of `pieces` equal edges. */
function measure({ fields, line }: RawItem, pieces: number): void {
  const distance = takeField(fields, "distance");
  if (distance === undefined) return;
  try {
    const metres = parseNumber(distance, "The distance") / pieces;
    fields.set("distance (m)", new Numeral(String(metres)));
  } catch (error) {
    throw located(error, `line ${line}`);
  }
}

function readChannels(root: Branch): RawEdge[] {
  const channels = root.records("qchannels").map((item) => {
    measure(item, 1);
    const source = requireField(item, "channel", "source");
    return { source, target: requireField(item, "channel", "destination"), ...item };
  });
  // Every channel has a direction, which is worth a warning only if another runs back.
  const routes = new Set(channels.map(({ source, target }) => `${source}\0${target}`));
  return channels.map((edge) => ({
    directed: routes.has(`${edge.target}\0${edge.source}`),
    ...edge,
  }));
}

export function readSequence(root: Branch): RawGraph {
  if (!isSequence(root)) {
    throw new InputError('A SeQUeNCe topology needs "qchannels" or "qconnections".');
  }
  const nodes: RawNode[] = root.records("nodes").map((item) => ({
    id: requireField(item, "node", "name"),
    ...item,
  }));
  const edges = readChannels(root);
  const claim = uniqueNames();
  for (const { id } of nodes) claim(id);
  let stations = 0;
  for (const item of root.records("qconnections")) {
    const ends = ["node1", "node2"].map((end) => requireField(item, "connection", end));
    const { line, fields } = item;
    if (fields.get("type") !== "meet_in_the_middle") {
      measure(item, 1);
      append(edges, { source: ends[0], target: ends[1], directed: false, ...item }, "edges");
      continue;
    }
    const whole = [...fields.keys()].find(
      (field) => wholeLinkMeaning(field)?.name === field.toLowerCase(),
    );
    if (whole) {
      throw lineError(
        line,
        `The connection becomes two edges, so its "${whole}" is ambiguous. ` +
          'Write it as two "qchannels" to a "BSMNode".',
      );
    }
    measure(item, 2);
    const id = claim(`BSM.${ends[0]}.${ends[1]}`);
    append(nodes, { id, line, fields: new Map([["type", "BSMNode"]]) }, "nodes");
    for (const source of ends) {
      append(
        edges,
        { source, target: id, directed: false, line, fields: new Map(fields) },
        "edges",
      );
    }
    stations++;
  }
  const warning =
    `Read ${formatCount(stations, "meet-in-the-middle connection")} as two edges each, of half ` +
    "the length, with the measurement station as a relay node between them.";
  const units = new Map([["attenuation", "db/m"]]);
  return {
    nodes: { items: nodes },
    edges: { items: edges, units },
    warnings: stations ? [warning] : [],
  };
}
