import { WRITTEN_FORMATS } from "../../formats/write-network.js";
import type { Options } from "../command.js";

/** The options of a command that writes a network. */
export const WRITE_OPTIONS: Options = {
  "output-format": { value: WRITTEN_FORMATS.join("|"), help: "by default the extension tells" },
  "output-nodes": { value: "FILE", help: "with CSV, also write a table of the nodes" },
};
