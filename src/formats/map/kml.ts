// KML, as Google Earth and GIS programs write it.
import type { Place } from "../../network/lengths.js";
import type { NetworkFileOptions } from "../options.js";
import { checkLimit, MOST_VALUES, setField, type RawGraph, type RawItem } from "../read/raw.js";
import { parseXml, type XmlElement } from "../read/xml-tree.js";
import { addFeature, checkPath, toPlace, type FibreMap, type Path } from "./features.js";
import { joinMap } from "./join.js";

/** Spaces part the places, but people also type them after the commas. */
const PLACE = /[^\s,]+(?:\s*,\s*[^\s,]+){0,2}/g;

/** Returns a function that reads a shape's places, and keeps all of them within the limit. */
function placeReader(): (shape: XmlElement) => Path {
  let values = 0;
  return (shape) => {
    const places: Place[] = [];
    for (const [text] of (shape.textOf("coordinates") ?? "").matchAll(PLACE)) {
      values += 2;
      checkLimit(values, MOST_VALUES, "values", shape.line);
      places.push(
        toPlace(
          text.split(",").map((number) => number.trim()),
          shape.line,
        ),
      );
    }
    return places;
  };
}

function itemOf(placemark: XmlElement): RawItem {
  const item = { line: placemark.line, fields: new Map() };
  const put = (name: string, value: string | undefined): void => {
    if (value) setField(item, name, value);
  };
  for (const data of placemark.all("ExtendedData", "Data")) {
    put(data.require("name"), data.textOf("value"));
  }
  for (const data of placemark.all("ExtendedData", "SchemaData", "SimpleData")) {
    put(data.require("name"), data.text.trim());
  }
  for (const tag of ["name", "description"]) {
    if (!item.fields.has(tag)) put(tag, placemark.textOf(tag));
  }
  return item;
}

export async function readKml(text: string, options: NetworkFileOptions): Promise<RawGraph> {
  const root = await parseXml(text, "kml", "KML");
  const name = root.textOf("Document", "name");
  const map: FibreMap = { name, points: [], lines: [], skipped: [], warnings: [] };
  const placesIn = placeReader();
  for (const placemark of root.descendants("Placemark")) {
    const paths = placemark
      .descendants("LineString")
      .map((shape) => checkPath(placesIn(shape), shape.line));
    const places = placemark.descendants("Point").flatMap(placesIn);
    addFeature(map, itemOf(placemark), { places, paths });
  }
  const [link] = root.descendants("NetworkLink");
  if (link) {
    map.warnings.push(
      `The <NetworkLink> on line ${link.line} points to another file, which is not followed.`,
    );
  }
  return joinMap(map, options);
}
