// A shared risk, such as a duct or a power feed, is a part whose failure takes down all its members.
// The members name their risks, so that every copy of a network and every file keeps them.
import { quote } from "../base/errors.js";
import { MISSING } from "../numeric/number-text.js";
import type { PartAttributes } from "./attributes/declarations.js";

/** A shared risk of a `Network`. */
export interface NetworkRisk {
  /** Its name among the parts. One that an edge or a node has too is preceded by "risk". */
  readonly name: string;
  /** The positions of its members in the network's `edges` and `nodes`. */
  readonly edges: readonly number[];
  readonly nodes: readonly number[];
}

type Member = Pick<PartAttributes, "risks"> & { readonly name: string };

/** A list from JSON or from Python arrives as text in brackets. */
function splitNames(text: string): string[] {
  const list = /^\[(.*)\]$/s.exec(text.trim())?.[1];
  if (list === undefined) return text.split("|");
  return list.split(/[,|]/).map((name) => name.trim().replace(/^(["'])(.*)\1$/s, "$2"));
}

/** The names in the attribute `risks`, each once. */
export function riskNames(risks: Member["risks"]): string[] {
  if (risks === undefined) return [];
  const listed = typeof risks === "string" ? splitNames(risks) : risks;
  const names = listed.map((name) => name.trim()).filter((name) => name !== "");
  const saysNone = typeof risks === "string" && MISSING.test(risks.trim());
  return saysNone ? [] : [...new Set(names)];
}

/** The risks that the edges and nodes name, in the order of their first mention. */
export function collectRisks(edges: readonly Member[], nodes: readonly Member[]): NetworkRisk[] {
  const found = new Map<string, { edges: number[]; nodes: number[] }>();
  const collect = (items: readonly Member[], kind: "edges" | "nodes"): void => {
    items.forEach(({ risks }, position) => {
      for (const name of riskNames(risks)) {
        const members = found.get(name) ?? { edges: [], nodes: [] };
        members[kind].push(position);
        found.set(name, members);
      }
    });
  };
  collect(edges, "edges");
  collect(nodes, "nodes");
  if (found.size === 0) return [];

  const taken = new Set([...edges, ...nodes].map(({ name }) => name));
  return [...found].map(([given, members]) => {
    let name = given;
    while (taken.has(name) || (name !== given && found.has(name))) name = `risk ${name}`;
    taken.add(name);
    return Object.freeze({
      name,
      edges: Object.freeze(members.edges),
      nodes: Object.freeze(members.nodes),
    });
  });
}

/** A name such as "duct; power" is most likely two, and as one it would be shared with nothing. */
function doubtSeparators(members: readonly Member[]): string[] {
  const texts = members.flatMap(({ risks }) => (typeof risks === "string" ? riskNames(risks) : []));
  const joined = texts.find((name) => /[,;]/.test(name));
  if (joined === undefined) return [];
  return [`${quote(joined)} is read as one risk. To name several, put "|" between them.`];
}

/** "Duct 1" and "duct1" are most likely one risk, and as two they would fail independently. */
function doubtSpellings(members: readonly Member[]): string[] {
  const spellings = new Map<string, string>();
  for (const name of members.flatMap(({ risks }) => riskNames(risks))) {
    const key = name.toLowerCase().replace(/\s/g, "");
    const first = spellings.get(key) ?? name;
    if (first !== name) {
      return [
        `${quote(first)} and ${quote(name)} are two risks, which fail independently. ` +
          "If they are one, spell them alike.",
      ];
    }
    spellings.set(key, name);
  }
  return [];
}

/** Warnings about names that would leave a risk less shared than was meant. */
export function doubtRiskNames(edges: readonly Member[], nodes: readonly Member[]): string[] {
  const members = [...edges, ...nodes];
  return [...doubtSeparators(members), ...doubtSpellings(members)];
}

/** Edges of one name are independent parts all the same, which may not be what was meant. */
export function doubtRepeatedNames(edges: readonly { readonly name?: string }[]): string[] {
  const seen = new Set<string>();
  for (const { name } of edges) {
    if (!name) continue;
    if (seen.has(name)) {
      return [
        `Two edges are named ${quote(name)}, but they fail independently. If they fail together, ` +
          'give them a shared risk (the attribute "risks").',
      ];
    }
    seen.add(name);
  }
  return [];
}
