// The JSON of the Open Fibre Data Standard: networks of nodes and spans.
import { InputError, quote } from "../../base/errors.js";
import { formatCount } from "../../numeric/format.js";
import type { NetworkFileOptions } from "../options.js";
import { lineError, requireField, takeField, type RawGraph } from "../read/raw.js";
import { flatten, type Branch } from "../read/tree.js";
import type { FibreMap, MapLine, MapPoint } from "./features.js";
import { shapesOf } from "./geometry.js";
import { joinMap } from "./join.js";

function nameOf(network: Branch): string | undefined {
  const about = network.scalars();
  return (about.get("name") ?? about.get("id"))?.toString();
}

/** Ids are unique only within a network. `scope` is that network, if the file has several. */
export function scopedId(id: string, scope: Branch | undefined): string {
  return scope ? `${nameOf(scope) ?? `line ${scope.line}`}/${id}` : id;
}

export function readNode(node: Branch, scope: Branch | undefined): MapPoint & { id: string } {
  const item = flatten(node, ["location"]);
  const id = scopedId(requireField(item, "node", "id"), scope);
  return { ...item, id, place: shapesOf(node.child("location")).places[0] };
}

function readSpan(span: Branch, scope: Branch | undefined, ids: ReadonlySet<unknown>): MapLine {
  const item = flatten(span, ["route"]);
  const { paths } = shapesOf(span.child("route"));
  if (!item.fields.has("start") || !item.fields.has("end")) return { ...item, paths };
  const ends = ["start", "end"].map((end) => scopedId(takeField(item.fields, end) ?? "", scope));
  const unknown = ends.find((id) => ids.size > 0 && !ids.has(id));
  if (unknown === undefined && ends.every(Boolean)) return { ...item, paths, ends };
  throw lineError(item.line, `The span ends at ${quote(unknown ?? "")}, which is no node's id.`);
}

/** A span that is only planned, or no longer in use, would overstate the network. */
export function doubtStatus(spans: readonly MapLine[]): string[] {
  const idle = spans.filter(
    ({ fields }) => (fields.get("status") ?? "operational") !== "operational",
  );
  if (idle.length === 0) return [];
  const [{ fields, line }] = idle;
  return [
    `Read ${formatCount(idle.length, "span")} whose status is not "operational" like any other. ` +
      `The first, on line ${line}, is ${quote(String(fields.get("status")))}.`,
  ];
}

export function readOfds(root: Branch, options: NetworkFileOptions): RawGraph {
  const all = root.names.includes("networks") ? root.objects("networks") : [root];
  const networks = all.filter((network) => network.list("spans").length > 0);
  if (networks.length === 0) {
    throw new InputError(
      'No network in the file has "spans". Files that it links to are not followed.',
    );
  }
  const name = networks.length === 1 ? networks[0].scalars().get("name")?.toString() : undefined;
  const map: FibreMap = { name, points: [], lines: [], skipped: [], warnings: [] };
  for (const network of networks) {
    const scope = networks.length > 1 ? network : undefined;
    const nodes = network.objects("nodes").map((node) => readNode(node, scope));
    const ids = new Set(nodes.map(({ id }) => id));
    for (const node of nodes) map.points.push(node);
    for (const span of network.objects("spans")) map.lines.push(readSpan(span, scope, ids));
  }
  if (networks.length > 1) {
    map.warnings.push(
      `The file holds ${networks.length} networks, so each node's id starts with the name of its own.`,
    );
  }
  map.warnings.push(...doubtStatus(map.lines));
  return joinMap(map, options);
}
