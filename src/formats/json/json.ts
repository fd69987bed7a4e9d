// Tells the formats apart that are written in JSON.
import { InputError } from "../../base/errors.js";
import type { NetworkFileOptions, NetworkFormat } from "../options.js";
import { notRead } from "../read/detect.js";
import { parseJson } from "./json-tree.js";
import { readNodeLink } from "./node-link.js";
import type { RawGraph } from "../read/raw.js";
import { isSequence, readSequence } from "./sequence.js";
import { Branch } from "../read/tree.js";

function formatOf(root: Branch): NetworkFormat {
  const has = (name: string): boolean => root.names.includes(name);
  const type = root.scalars().get("type");
  if (isSequence(root)) return "sequence";
  if (type === "FeatureCollection" || type === "Feature") return "geojson";
  if (type === "Topology" && has("arcs")) throw notRead("a TopoJSON map", "Save it as GeoJSON");
  if (has("nbformat")) throw notRead("a Jupyter notebook");
  if (has("edges")) return "json";
  if (has("spans") || (has("networks") && !has("nodes"))) return "ofds";
  return has("connections") && root.child("elements")?.isList ? "gnpy" : "json";
}

export async function readJson(
  text: string,
  options: NetworkFileOptions,
): Promise<[RawGraph, NetworkFormat]> {
  const document = parseJson(text);
  if (!(document instanceof Branch) || document.isList) {
    throw new InputError('The JSON must be an object with the lists "nodes" and "edges".');
  }
  const root = document.child("gnpy-network-topology:topology") ?? document;
  const format =
    options.format === undefined || options.format === "json" ? formatOf(root) : options.format;
  switch (format) {
    case "sequence":
      return [readSequence(root), format];
    case "gnpy":
      return [(await import("./gnpy.js")).readGnpy(root), format];
    case "geojson":
      return [(await import("../map/geojson.js")).readGeojson(root, options), format];
    case "ofds":
      return [(await import("../map/ofds.js")).readOfds(root, options), format];
    default:
      return [readNodeLink(root, options), "json"];
  }
}
