// The geometries of GeoJSON, which the Open Fibre Data Standard uses too.
import { quote } from "../../base/errors.js";
import type { Place } from "../../network/lengths.js";
import { lineError } from "../read/raw.js";
import { Branch, treeText, type Tree } from "../read/tree.js";
import { checkPath, toPlace, type Path, type Shapes } from "./features.js";

function members(tree: Tree | undefined, line: number): readonly Tree[] {
  if (tree instanceof Branch && tree.isList) return tree.values;
  throw lineError(
    line,
    `Found ${quote(treeText(tree ?? null))} where a list of coordinates must stand.`,
  );
}

function placeIn(tree: Tree | undefined, line: number): Place {
  return toPlace(members(tree, line).map(treeText), tree instanceof Branch ? tree.line : line);
}

function pathIn(tree: Tree | undefined, line: number): Path {
  return checkPath(
    members(tree, line).map((place) => placeIn(place, line)),
    line,
  );
}

/** The points and lines of a geometry. An area has neither. */
export function shapesOf(
  geometry: Branch | undefined,
  shapes: Shapes = { places: [], paths: [] },
): Shapes {
  if (!geometry) return shapes;
  const { line } = geometry;
  const type = geometry.get("type");
  const coordinates = geometry.get("coordinates");
  if (coordinates instanceof Branch && coordinates.values.length === 0) return shapes;
  switch (type) {
    case "Point":
      shapes.places.push(placeIn(coordinates, line));
      break;
    case "MultiPoint":
      for (const place of members(coordinates, line)) shapes.places.push(placeIn(place, line));
      break;
    case "LineString":
      shapes.paths.push(pathIn(coordinates, line));
      break;
    case "MultiLineString":
      for (const path of members(coordinates, line)) shapes.paths.push(pathIn(path, line));
      break;
    case "GeometryCollection":
      for (const part of geometry.objects("geometries")) shapesOf(part, shapes);
      break;
    case "Polygon":
    case "MultiPolygon":
      break;
    default:
      throw lineError(
        line,
        `GeoJSON has no geometry of the type ${quote(treeText(type ?? null))}.`,
      );
  }
  return shapes;
}
