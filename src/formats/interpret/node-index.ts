// Decides which nodes there are, and which of them each edge means.
import { quote } from "../../base/errors.js";
import { suggestNearest } from "../../base/suggest.js";
import { lineError, type RawEdge } from "../read/raw.js";
import type { DraftNode } from "./positions.js";

export class NodeIndex {
  private readonly byId = new Map<string, DraftNode>();
  /** The node with each label, or null for a label that several nodes share. */
  private readonly byLabel = new Map<string, DraftNode | null>();

  constructor(readonly nodes: readonly DraftNode[]) {
    for (const node of nodes) {
      const earlier = this.byId.get(node.id);
      if (earlier) {
        throw lineError(
          node.line,
          `The id ${quote(node.id)} is already used on line ${earlier.line}.`,
        );
      }
      this.byId.set(node.id, node);
      const label = node.values.label as string | undefined;
      if (label) this.byLabel.set(label, this.byLabel.has(label) ? null : node);
    }
  }

  /**
   * The node with this id. `among` names the list in a refusal. A label will do where the name
   * comes from another file than the nodes.
   */
  find(name: string, line: number, among: string, byLabel: boolean): DraftNode {
    const node = this.byId.get(name) ?? (byLabel ? this.byLabel.get(name) : undefined);
    if (node) return node;
    if (node === null) {
      throw lineError(line, `Several nodes have the label ${quote(name)}. Use an id.`);
    }
    const hint = suggestNearest(name, [
      ...this.byId.keys(),
      ...(byLabel ? this.byLabel.keys() : []),
    ]);
    throw lineError(line, `There is no node ${quote(name)} in ${among}.${hint}`);
  }

  /** Adds the values of a node table. They win over the nodes' own. */
  update(rows: readonly DraftNode[]): void {
    const lines = new Map<DraftNode, number>();
    for (const { id, line, values } of rows) {
      const node = this.find(id, line, "the network", true);
      if (lines.has(node)) {
        throw lineError(line, `The node ${quote(id)} is already on line ${lines.get(node)}.`);
      }
      lines.set(node, line);
      const extra = values.extra && { extra: { ...node.values.extra, ...values.extra } };
      const sources = values.sources && {
        sources: new Map([...(node.values.sources ?? []), ...values.sources]),
      };
      Object.assign(node.values, values, extra, sources);
    }
  }
}

const COMPARED_LENGTH = 40;

/** A name without what typing and spreadsheets vary: case, accents, punctuation, "01" and "1.0". */
function folded(id: string): string {
  const bare = id
    .toLowerCase()
    .replace(/^0+(?=\d)|(?<=\d)\.0$|[\s.,;:_'-](?!\d)|(?<!\d)[\s_]/g, "");
  return /^[ -~]*$/.test(bare) ? bare : bare.normalize("NFKD").replace(/[\p{M}\p{Cf}]/gu, "");
}

/** Two nodes whose names fold to the same, or differ by one letter within a long word. */
function findTwins(nodes: readonly DraftNode[]): [DraftNode, DraftNode] | undefined {
  const spellings = new Map<string, DraftNode>();
  for (const node of nodes) {
    const spelling = folded(node.id);
    const twin = spellings.get(spelling);
    if (twin) return [twin, node];
    spellings.set(spelling, node);
  }
  for (const [spelling, node] of spellings) {
    if (spelling.length < 6 || spelling.length > COMPARED_LENGTH || /\d/.test(spelling)) continue;
    for (let at = 1; at < spelling.length - 1; at++) {
      const shorter = spelling.slice(0, at) + spelling.slice(at + 1);
      const twin = spelling.startsWith(shorter) ? undefined : spellings.get(shorter);
      if (twin) return [node, twin];
    }
  }
  return undefined;
}

/** The nodes of a file that lists only edges, where a slip of the pen makes a new node. */
export function mentionedNodes(edges: readonly RawEdge[], warnings: string[]): DraftNode[] {
  const byId = new Map<string, DraftNode>();
  for (const { source, target, line } of edges) {
    for (const id of [source, target]) if (!byId.has(id)) byId.set(id, { id, line, values: {} });
  }
  const nodes = [...byId.values()];
  const twins = findTwins(nodes)?.map(({ id, line }) => `${quote(id)} on line ${line}`);
  if (twins) warnings.push(`${twins.join(" and ")} are read as two nodes.`);
  return nodes;
}
