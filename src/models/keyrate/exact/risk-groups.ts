// Stages are independent unless they share a risk. Meshes that do are listed together.
import { DisjointSets } from "../../../network/disjoint-sets.js";
import { riskPart } from "../../../network/shape.js";
import type { Problem } from "../problem.js";
import type { Mesh, Stages } from "./stages.js";

/** Meshes, with the risks that take down some of their edges and no others. */
export interface MeshGroup {
  readonly meshes: readonly Mesh[];
  /** Positions among the problem's parts. */
  readonly risks: readonly number[];
}

/** The problem as independent conditions: single parts that every path needs, and groups of meshes. */
export function independentStages(problem: Problem, stages: Stages): (number | MeshGroup)[] {
  const meshOf = new Map(stages.meshes.flatMap(({ edges }, at) => edges.map((edge) => [edge, at])));
  const sharing = new DisjointSets(stages.meshes.length);
  const required: number[] = [];
  const inMeshes: { readonly part: number; readonly mesh: number }[] = [];
  problem.risks?.forEach((edges, risk) => {
    const part = riskPart(problem, risk);
    const meshes = edges.flatMap((edge) => meshOf.get(edge) ?? []);
    // A risk with an edge on every path is needed, whatever else it takes down.
    if (meshes.length < edges.length) return void required.push(part);
    for (const mesh of meshes) sharing.union(meshes[0], mesh);
    inMeshes.push({ part, mesh: meshes[0] });
  });

  const groups = new Map<number, { meshes: Mesh[]; risks: number[] }>();
  stages.meshes.forEach((mesh, at) => {
    const group = groups.get(sharing.find(at)) ?? { meshes: [], risks: [] };
    group.meshes.push(mesh);
    groups.set(sharing.find(at), group);
  });
  for (const { part, mesh } of inMeshes) groups.get(sharing.find(mesh))?.risks.push(part);
  return [...groups.values(), ...stages.required, ...required];
}
