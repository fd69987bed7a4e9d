// Shared risks that a program describes by their members.
import { refusal } from "../base/checks.js";
import { InputError, quote } from "../base/errors.js";
import { suggestNearest } from "../base/suggest.js";
import { riskNames } from "./risks.js";

/** For each risk, its members: edges by their names, and nodes by their ids or labels. */
export type RiskMembers = Readonly<Record<string, readonly (string | number)[]>>;

interface Item {
  readonly name: string;
  readonly risks?: string | readonly string[];
}

interface Parts {
  readonly edges: readonly Item[];
  readonly nodes: readonly (Item & { readonly id: string; readonly label?: string })[];
  indexOf(node: string): number;
}

/** The new attribute of each edge or node that gains a risk, by its position. */
type Changes = Map<number, { risks: string[] }>;

function checkRisk(name: string, members: unknown): void {
  if (name.trim() === "" || name.includes("|")) {
    throw refusal(name, "A risk's name", 'text that is not empty and has no "|"');
  }
  if (Array.isArray(members) && members.length > 0) return;
  throw refusal(members, `The risk ${quote(name)}`, "a list of one or more edges and nodes");
}

export function risksGained(
  network: Parts,
  risks: RiskMembers,
): Record<"edges" | "nodes", Changes> {
  if (typeof risks !== "object" || risks === null || Array.isArray(risks)) {
    throw refusal(risks, "The risks", 'an object of members by name, as in { duct: ["a", "b"] }');
  }
  const edgeAt = new Map(network.edges.map(({ name }, at) => [name, at]));
  const nodeNames = new Set(
    network.nodes.flatMap(({ id, label, name }) => [id, label ?? id, name]),
  );
  const changes: Record<"edges" | "nodes", Changes> = { edges: new Map(), nodes: new Map() };

  for (const [risk, members] of Object.entries(risks)) {
    checkRisk(risk, members);
    for (const member of members.map(String)) {
      const edge = edgeAt.get(member);
      if (edge === undefined && !nodeNames.has(member)) {
        const hint = suggestNearest(member, [...edgeAt.keys(), ...nodeNames]);
        throw new InputError(
          `The risk ${quote(risk)} has the member ${quote(member)}, which is no edge or node.${hint}`,
        );
      }
      const kind = edge === undefined ? "nodes" : "edges";
      const position = edge ?? network.indexOf(member);
      const earlier = changes[kind].get(position)?.risks ?? network[kind][position].risks;
      changes[kind].set(position, { risks: [...riskNames(earlier), risk] });
    }
  }
  return changes;
}
