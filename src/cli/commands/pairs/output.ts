import { checkInteger } from "../../../base/checks.js";
import { Table } from "../../../base/table.js";
import type { Pairs } from "../../../models/pairs/result.js";
import { summaryOf } from "../../../models/pairs/summary.js";
import type { Arguments } from "../../arguments.js";
import type { Output } from "../../command.js";
import { tableText } from "../../text.js";

const USUAL_ROWS = 20;

/** The rows of each table that --worst asks for. */
export function rowsWanted(args: Arguments): number {
  return checkInteger(args.number("worst") ?? USUAL_ROWS, "--worst", 1);
}

/** Without a prototype, a node may have any id, "__proto__" too. */
function byId<Value>(): Record<string, Value> {
  return Object.create(null);
}

/** Each field of the entries, by the id of one site and then of the other. */
function matricesOf(result: Pairs): Record<string, object> {
  const { network, nodes, layout } = result.subject;
  const ids = nodes.map((node) => network.nodes[node].id);
  const matrices: Record<string, Record<string, Record<string, unknown>>> = {};
  for (const from of layout.from === undefined ? ids.keys() : [layout.from]) {
    ids.forEach((id, to) => {
      if (to === from) return;
      for (const [field, value] of Object.entries(result.entryAt(from, to))) {
        matrices[field] ??= byId();
        matrices[field][ids[from]] ??= byId();
        matrices[field][ids[from]][id] = value;
      }
    });
  }
  return matrices;
}

export function outputOf(result: Pairs, rows: number): Output {
  const { network, measure, method, samples, seed, warnings } = result;
  const sections = summaryOf(result, rows).map((section) =>
    section instanceof Table ? tableText(section) : `\n${section}`,
  );
  // The matrices are large, so they are built only if they are printed.
  const toJSON = (): object => ({
    network: network.name,
    measure,
    method,
    samples,
    seed,
    ...matricesOf(result),
    worstServed: result.worstServed(rows).rows,
    worstPairs: result.worstPairs(rows).rows,
  });
  return { json: { method, toJSON }, text: sections.join("\n").trimStart(), warnings };
}
