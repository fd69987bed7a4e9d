// GeoJSON, also as the Open Fibre Data Standard writes it, with a span's nodes inside the span.
import type { NetworkFileOptions } from "../options.js";
import { lineError, type RawGraph } from "../read/raw.js";
import { Branch, flatten, treeText } from "../read/tree.js";
import { addFeature, type FibreMap, type MapPoint } from "./features.js";
import { shapesOf } from "./geometry.js";
import { joinMap } from "./join.js";
import { doubtStatus, readNode, scopedId } from "./ofds.js";

const ENDS = ["start", "end"];

function idOf(branch: Branch | undefined): string | undefined {
  const id = branch?.get("id") ?? null;
  return id === null ? undefined : treeText(id);
}

export function readGeojson(root: Branch, options: NetworkFileOptions): RawGraph {
  const features = root.get("type") === "Feature" ? [root] : root.objects("features");
  const name = root.scalars().get("name")?.toString();
  const map: FibreMap = { name, points: [], lines: [], skipped: [], warnings: [] };
  const networkOf = (feature: Branch): Branch | undefined =>
    feature.child("properties")?.child("network");
  const hasSeveralNetworks = new Set(features.map((feature) => idOf(networkOf(feature)))).size > 1;
  const embedded = new Map<string, MapPoint>();

  for (const feature of features) {
    const { line } = feature;
    const properties = feature.child("properties") ?? new Branch(line);
    if (properties.isList && properties.values.length > 0) {
      throw lineError(line, "The properties must be named values.");
    }
    const scope = hasSeveralNetworks ? networkOf(feature) : undefined;
    const shapes = shapesOf(feature.child("geometry"));
    const nodes = ENDS.flatMap((end) => properties.child(end) ?? []).filter(
      (node) => idOf(node) !== undefined,
    );
    const isSpan = nodes.length === ENDS.length;
    const { fields } = flatten(properties, isSpan ? [...ENDS, "network"] : []);
    if (isSpan) {
      const points = nodes.map((node) => readNode(node, scope));
      for (const point of points) if (!embedded.has(point.id)) embedded.set(point.id, point);
      map.lines.push({ line, fields, paths: shapes.paths, ends: points.map(({ id }) => id) });
    } else if (scope && fields.get("featureType") === "node") {
      fields.delete("id");
      map.points.push({
        line,
        fields,
        id: scopedId(idOf(properties) ?? "", scope),
        place: shapes.places[0],
      });
    } else {
      addFeature(map, { line, fields }, shapes, idOf(feature));
    }
  }

  const listed = new Set(map.points.map(({ id, fields }) => fields.get("id")?.toString() ?? id));
  for (const [id, point] of embedded) {
    // A node that is only an id is placed where its span ends.
    if (!listed.has(id) && (point.place || point.fields.size > 0)) map.points.push(point);
  }
  if (embedded.size > 0) map.warnings.push(...doubtStatus(map.lines));
  return joinMap(map, options);
}
