// The structure function that aging evaluates. Connectivity asks of a part only whether it works;
// flux also asks how many of an edge's connections do.
import { InputError } from "../../../base/errors.js";
import { compile } from "../../../exact/compile.js";
import type { Diagram } from "../../../exact/diagram/diagram.js";
import { graphOf } from "../../../exact/graph.js";
import { splitIntoMeshes } from "../../../exact/reductions/meshes.js";
import { Route } from "../../../network/network.js";
import { risksOfEdges, routeShape } from "../../../network/shape.js";
import type { System } from "../../../network/system.js";
import type { ConnectionBlock } from "../block.js";
import type { BandDiagram } from "./band-diagram.js";
import { fluxDiagram } from "./flux-diagram.js";

/** Everything that decides how a system ages. */
export interface AgingModel {
  readonly system: System;
  /** The block of each of `system.parts`, or undefined for a node or a risk that cannot fail. */
  readonly blocks: readonly (ConnectionBlock | undefined)[];
  readonly flux: number;
}

/** A block, and the counts of working connections at which the system can tell a difference. */
export interface BandedBlock {
  readonly block: ConnectionBlock;
  readonly thresholds: readonly number[];
}

export interface Structure extends BandDiagram {
  /** The same diagram for the exact engine, if every part has just two bands. */
  readonly binary?: Diagram;
  /** Each distinct kind of part that matters. */
  readonly kinds: readonly BandedBlock[];
  /** Per part: its position in `kinds`, or −1 if it does not matter. */
  readonly kindOf: Int32Array;
}

export function checkFluxApplies(system: System, flux: number): void {
  if (flux === 1 || (system instanceof Route && system.terminals.length === 2)) return;
  const found =
    system instanceof Route ? `${system.terminals.length} terminals` : "a block diagram";
  throw new InputError(
    `A flux of ${flux} has no meaning for ${found}: flux is the flow of working connections ` +
      "between two terminals of a network.",
  );
}

function canFail(block: ConnectionBlock | undefined): boolean {
  return block !== undefined && (block.law.definition.rate !== 0 || block.initial !== 1);
}

function withKinds(
  { blocks }: AgingModel,
  diagram: BandDiagram & Pick<Structure, "binary">,
  thresholdsOf: (part: number) => readonly number[],
): Structure {
  const kinds: BandedBlock[] = [];
  const kindOf = new Int32Array(blocks.length).fill(-1);
  const known = new Map<ConnectionBlock, Map<string, number>>();
  for (let node = 2; node < diagram.size; node++) {
    const part = diagram.part[node];
    if (kindOf[part] >= 0) continue;
    const block = blocks[part] as ConnectionBlock;
    const thresholds = thresholdsOf(part);
    const ofBlock = known.get(block) ?? new Map<string, number>();
    kindOf[part] = ofBlock.get(String(thresholds)) ?? kinds.push({ block, thresholds }) - 1;
    known.set(block, ofBlock.set(String(thresholds), kindOf[part]));
  }
  return { ...diagram, kinds, kindOf };
}

export function buildStructure(model: AgingModel, memory?: number): Structure {
  const { system, blocks, flux } = model;
  const failing = (part: number): boolean => canFail(blocks[part]);
  // One more than an edge has is as far out of reach as any flux, and quicker to evaluate.
  const needed = (part: number): number[] => [
    system.parts[part].kind === "edge" ? Math.min(flux, (blocks[part]?.multiplicity ?? 0) + 1) : 1,
  ];
  const failingNode = (part: number): boolean =>
    system.parts[part].kind === "node" && failing(part);
  const factors = flux > 1 ? splitIntoMeshes(graphOf(system as Route, failingNode)) : undefined;
  if (!factors || factors.graphs.length === 0) {
    const binary = compile(system, failing, memory);
    const { root, size, part, low, high } = binary;
    return withKinds(model, { root, size, part, next: [low, high], binary }, needed);
  }
  const capacity = (edge: number): number => Math.min(flux, blocks[edge]?.multiplicity ?? 0);
  const meshed = new Set(factors.graphs.flatMap(({ edges }) => edges.map(({ value }) => value)));
  const risks = risksOfEdges(routeShape(system as Route)).map((ofEdge) => ofEdge.filter(failing));
  const diagram = fluxDiagram(factors, flux, capacity, (part) => risks[part] ?? []);
  return withKinds(model, diagram, (part) =>
    meshed.has(part) ? Array.from({ length: capacity(part) }, (_, at) => at + 1) : needed(part),
  );
}
