import { InputError } from "../../base/errors.js";
import type { NetworkFormat } from "../options.js";
import { parseJson } from "./json-tree.js";
import { readNodeLink } from "./node-link.js";
import type { RawGraph } from "./raw.js";
import { isSequence, readSequence } from "./sequence.js";
import { Branch } from "./tree.js";

/** Reads either layout of JSON. `asked` is the format that the user gave, if any. */
export function readJson(text: string, asked?: NetworkFormat): [RawGraph, NetworkFormat] {
  const root = parseJson(text);
  if (!(root instanceof Branch) || root.isList) {
    throw new InputError('The JSON must be an object with the lists "nodes" and "edges".');
  }
  return asked === "sequence" || isSequence(root)
    ? [readSequence(root), "sequence"]
    : [readNodeLink(root), "json"];
}
