// The working configurations, up to symmetry. The rate depends only on which paths each edge lies
// on, in their order of preference, and on its intensity. Configurations alike in that are merged.
import { evaluate } from "../../../exact/walk/upward.js";
import { CERTAIN, type Chance } from "../../../numeric/chance.js";
import { connectivity } from "../../hardware/hardware.js";
import { intensityOf } from "../../hardware/links.js";
import { jointly, total } from "../../hardware/states.js";
import type { Problem } from "../problem.js";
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

function describeMesh(
  problem: Problem,
  mesh: Mesh,
  paths: Mesh["paths"],
  connections: readonly number[],
): Omit<Fragment, "weight"> {
  const memberships = mesh.edges.map((): number[] => []);
  paths.forEach((path, rank) => path.forEach((level) => memberships[level].push(rank)));
  const shapes = new Map<string, number>();
  const choices: string[] = [];
  const edges: [number, number][] = [];
  mesh.edges.forEach((edge, level) => {
    if (memberships[level].length === 0) return;
    const intensity = String(intensityOf(problem.intensities[edge], connections[level]));
    if (memberships[level].length < paths.length) {
      choices.push(`${intensity}@${memberships[level]}`);
    } else shapes.set(intensity, (shapes.get(intensity) ?? 0) + 1);
    edges.push([edge, connections[level]]);
  });
  if (choices.length > 0) shapes.set(choices.sort().join(";"), 1);
  return { shapes, example: { edges } };
}

/** The chance that the terminals were connected a step earlier, given that of each part. */
type Hindsight = (earlier: readonly Chance[]) => Chance;

function meshFragments(problem: Problem, mesh: Mesh, budget: Budget, look?: Hindsight): Fragment[] {
  const fragments = new Map<string, Fragment>();
  const failing = mesh.relays.filter((part) => problem.laws[part].some((one) => !one.connections));
  const parts = [...failing, ...mesh.edges];
  // The cases in which every edge works are enough to rule out most large meshes at once.
  const cases = mesh.edges.reduce(
    (product, edge) => product * problem.laws[edge].filter((one) => one.connections).length,
    mesh.edges.length,
  );
  if (cases > budget.steps && mesh.edges.every((edge) => problem.intensities[edge] > 0)) {
    budget.steps = -1;
  }
  const touched = parts.map((part) =>
    mesh.edges.map(
      (edge) => edge === part || problem.ends[edge].includes(part - problem.ends.length),
    ),
  );
  const earlier = look ? problem.laws.map(() => CERTAIN) : [];
  for (const part of [...mesh.relays, ...mesh.edges]) earlier[part] = total(problem.laws[part]);
  const connections: number[] = [];

  const decide = (at: number, paths: Mesh["paths"], chance: number): void => {
    if (paths.length === 0 || budget.steps < 0) return;
    if (at === parts.length) {
      budget.steps -= fragments.size > budget.most ? Infinity : mesh.edges.length + paths.length;
      const { works, fails } = look?.(earlier) ?? CERTAIN;
      const weight = { works: chance * works, fails: chance * fails };
      return merge(fragments, { weight, ...describeMesh(problem, mesh, paths, connections) });
    }
    const part = parts[at];
    const without = paths.filter((path) => !path.some((level) => touched[at][level]));
    if (without.length === paths.length) return decide(at + 1, paths, chance);
    const unknown = earlier[part];
    for (const state of problem.laws[part].toReversed()) {
      const share = state.works + state.fails;
      const isEdge = at >= failing.length;
      if (isEdge) connections[at - failing.length] = state.connections;
      earlier[part] = { works: state.works / share, fails: state.fails / share };
      const works = state.connections > 0 && (!isEdge || problem.intensities[part] > 0);
      decide(at + 1, works ? paths : without, chance * share);
    }
    earlier[part] = unknown;
  };
  decide(0, mesh.paths, 1);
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
  let look: Hindsight | undefined;
  if (stages.meshes.length > 0 && problem.laws.some((law) => total(law).fails > 0)) {
    const diagram = connectivity(problem);
    look = (earlier) => evaluate(diagram, earlier);
  }
  // Stages with a single class stay out of the merging, which keeps long chains linear.
  let weight: Chance = CERTAIN;
  let example: Example = { edges: [] };
  let classes: Fragment[] = [{ weight, shapes: new Map(), example }];
  for (const stage of [...stages.meshes, ...stages.required]) {
    const fragments =
      typeof stage === "number"
        ? requiredFragments(problem, stage)
        : meshFragments(problem, stage, budget, look);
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
