// The working configurations, up to symmetry. The rate depends only on which paths each edge lies
// on, in their order of preference, on its intensity, and on the noise along each path. Configurations
// alike in that are merged.
import { evaluate } from "../../../exact/walk/upward.js";
import { CERTAIN, type Chance } from "../../../numeric/chance.js";
import { connectivity, edgesOfParts } from "../../hardware/hardware.js";
import { intensityOf } from "../../hardware/links.js";
import { jointly, total } from "../../hardware/states.js";
import { along } from "../noise.js";
import type { Problem } from "../problem.js";
import { independentStages, type MeshGroup } from "./risk-groups.js";
import type { Mesh, Stages } from "./stages.js";

/** Some configurations that share a rate. */
export interface ConfigurationClass {
  /** Their joint chances with the terminals' having been connected a step earlier, and not. */
  readonly weight: Chance;
  /** The working connections of each edge in one of them; 0 for an edge on no path. */
  readonly connections: readonly number[];
}

/** The same for some of the stages. */
interface Fragment {
  weight: Chance;
  /** How often each shape occurs: the intensity of an edge on every path, or the rest of a mesh. */
  readonly shapes: ReadonlyMap<string, number>;
  readonly example: Example;
}

/** Pairs of an edge and its connections, in a list that fragments share. */
interface Example {
  readonly edges: readonly (readonly [number, number])[];
  readonly rest?: Example;
}

interface Budget {
  /** Counts down the steps that the search may still take. */
  steps: number;
  /** The most classes. */
  readonly most: number;
}

type Paths = Mesh["paths"];

const NOISE_DIGITS = 14;
/** The search recurses once for each part of a group. */
const MOST_PARTS = 3000;

function merge(into: Map<string, Fragment>, fragment: Fragment): void {
  if (fragment.weight.works + fragment.weight.fails === 0) return;
  const key = [...fragment.shapes]
    .map(([shape, count]) => `${count}×${shape}`)
    .sort()
    .join(" ");
  const known = into.get(key);
  if (known) known.weight = total([known.weight, fragment.weight]);
  else into.set(key, fragment);
}

function requiredFragments(problem: Problem, part: number): Fragment[] {
  const fragments = new Map<string, Fragment>();
  for (const state of problem.laws[part].toReversed()) {
    const isEdge = part < problem.ends.length;
    const intensity = isEdge
      ? intensityOf(problem.intensities[part], state.connections)
      : state.connections;
    if (intensity === 0) continue;
    const shapes = new Map(isEdge ? [[String(intensity), 1]] : []);
    const edges = isEdge ? [[part, state.connections] as const] : [];
    merge(fragments, { weight: state, shapes, example: { edges } });
  }
  return [...fragments.values()];
}

/** What noise does to each of a mesh's paths. Rounded, since mirror images multiply in another order. */
function describeNoise({ noise }: Problem, mesh: Mesh, paths: Paths): string {
  const described = paths.map((path) => {
    const edges = path.map((level) => mesh.edges[level]);
    const { delivery, quality } = along(noise, edges);
    return `${delivery.toPrecision(NOISE_DIGITS)}*${quality.toPrecision(NOISE_DIGITS)}`;
  });
  return `noise:${described}`;
}

/** `connections` are those of the problem's edges, and `working` the paths that each mesh has left. */
function describeMeshes(
  problem: Problem,
  meshes: readonly Mesh[],
  working: readonly Paths[],
  connections: readonly number[],
): Omit<Fragment, "weight"> {
  const shapes = new Map<string, number>();
  const count = (shape: string): unknown => shapes.set(shape, (shapes.get(shape) ?? 0) + 1);
  const edges: [number, number][] = [];
  meshes.forEach((mesh, at) => {
    const paths = working[at];
    const memberships = mesh.edges.map((): number[] => []);
    paths.forEach((path, rank) => path.forEach((level) => memberships[level].push(rank)));
    const choices: string[] = [];
    mesh.edges.forEach((edge, level) => {
      if (memberships[level].length === 0) return;
      const intensity = String(intensityOf(problem.intensities[edge], connections[edge]));
      if (memberships[level].length === paths.length) count(intensity);
      else choices.push(`${intensity}@${memberships[level]}`);
      edges.push([edge, connections[edge]]);
    });
    if (problem.noise) choices.push(describeNoise(problem, mesh, paths));
    if (choices.length > 0) count(choices.sort().join(";"));
  });
  return { shapes, example: { edges } };
}

/** What the groups of meshes in one problem share. */
interface Search {
  readonly problem: Problem;
  readonly budget: Budget;
  /** Per part, the edges that it takes down. */
  readonly edgesOf: readonly (readonly number[])[];
  /** The chance that the terminals were connected a step earlier, given that of each part. */
  readonly look?: (earlier: readonly Chance[]) => Chance;
}

function groupFragments({ meshes, risks }: MeshGroup, search: Search): Fragment[] {
  const { problem, budget, edgesOf, look } = search;
  const fragments = new Map<string, Fragment>();
  const edges = meshes.flatMap((mesh) => mesh.edges);
  const gates = [...risks, ...meshes.flatMap((mesh) => mesh.relays)];
  const failing = gates.filter((part) => problem.laws[part].some((one) => !one.connections));
  const parts = [...failing, ...edges];
  // The cases in which every edge works are enough to rule out most large meshes at once.
  const cases = edges.reduce(
    (product, edge) => product * problem.laws[edge].filter((one) => one.connections).length,
    edges.length,
  );
  const isTooLarge = cases > budget.steps && edges.every((edge) => problem.intensities[edge] > 0);
  if (isTooLarge || parts.length > MOST_PARTS) {
    budget.steps = -1;
    return [];
  }
  const touched = parts.map((part) =>
    meshes.map((mesh) => mesh.edges.map((edge) => edgesOf[part].includes(edge))),
  );
  const earlier = look ? problem.laws.map(() => CERTAIN) : [];
  for (const part of [...gates, ...edges]) earlier[part] = total(problem.laws[part]);
  const connections: number[] = [];

  const decide = (at: number, working: readonly Paths[], chance: number): void => {
    if (working.some((paths) => paths.length === 0) || budget.steps < 0) return;
    if (at === parts.length) {
      const paths = working.reduce((sum, { length }) => sum + length, 0);
      budget.steps -= fragments.size > budget.most ? Infinity : edges.length + paths;
      const { works, fails } = look?.(earlier) ?? CERTAIN;
      const weight = { works: chance * works, fails: chance * fails };
      return merge(fragments, { weight, ...describeMeshes(problem, meshes, working, connections) });
    }
    const part = parts[at];
    const without = working.map((paths, mesh) =>
      paths.filter((path) => !path.some((level) => touched[at][mesh][level])),
    );
    const isIdle = without.every(({ length }, mesh) => length === working[mesh].length);
    if (isIdle) return decide(at + 1, working, chance);
    const unknown = earlier[part];
    for (const state of problem.laws[part].toReversed()) {
      const share = state.works + state.fails;
      const isEdge = at >= failing.length;
      if (isEdge) connections[part] = state.connections;
      earlier[part] = { works: state.works / share, fails: state.fails / share };
      const works = state.connections > 0 && (!isEdge || problem.intensities[part] > 0);
      decide(at + 1, works ? working : without, chance * share);
    }
    earlier[part] = unknown;
  };
  const everyPath = meshes.map(({ paths }) => paths);
  decide(0, everyPath, 1);
  return [...fragments.values()];
}

function inSeries(before: readonly Fragment[], stage: Fragment[], budget: Budget): Fragment[] {
  const fragments = new Map<string, Fragment>();
  for (const a of before) {
    for (const b of stage) {
      budget.steps -= 8 + a.shapes.size;
      if (budget.steps < 0) return [];
      const shapes = new Map(a.shapes);
      for (const [shape, count] of b.shapes) shapes.set(shape, (shapes.get(shape) ?? 0) + count);
      const example = { edges: b.example.edges, rest: a.example };
      merge(fragments, { weight: jointly(a.weight, b.weight), shapes, example });
    }
  }
  return [...fragments.values()];
}

/** The classes, or undefined if there are more than `most` or the search takes over `steps` steps. */
export function findConfigurations(
  problem: Problem,
  stages: Stages,
  { most, steps }: { readonly most: number; readonly steps: number },
): ConfigurationClass[] | undefined {
  const budget = { steps, most };
  let look: Search["look"];
  if (stages.meshes.length > 0 && problem.laws.some((law) => total(law).fails > 0)) {
    const diagram = connectivity(problem);
    look = (earlier) => evaluate(diagram, earlier);
  }
  const search = { problem, budget, edgesOf: edgesOfParts(problem), look };
  // Stages with a single class stay out of the merging, which keeps long chains linear.
  let weight: Chance = CERTAIN;
  let example: Example = { edges: [] };
  let classes: Fragment[] = [{ weight, shapes: new Map(), example }];
  for (const stage of independentStages(problem, stages)) {
    const fragments =
      typeof stage === "number" ? requiredFragments(problem, stage) : groupFragments(stage, search);
    if (fragments.length === 1) {
      weight = jointly(weight, fragments[0].weight);
      example = { edges: fragments[0].example.edges, rest: example };
    } else classes = inSeries(classes, fragments, budget);
    if (budget.steps < 0 || classes.length > most) return undefined;
  }
  return classes.map((one) => {
    const connections = problem.ends.map(() => 0);
    for (const first of [example, one.example]) {
      for (let list: Example | undefined = first; list; list = list.rest) {
        for (const [edge, count] of list.edges) connections[edge] = count;
      }
    }
    return { weight: jointly(weight, one.weight), connections };
  });
}
