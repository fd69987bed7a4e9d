// The law of a part: the chance of each number of working connections, whichever model gave it.
import { CERTAIN, type Chance } from "../../numeric/chance.js";

/**
 * One state of a part, with its chance split by whether the part worked a step earlier. A model
 * without a previous step puts all of it in `works`.
 */
export interface PartState extends Chance {
  /** Working connections now; 0 or 1 for a node or a risk. */
  readonly connections: number;
}

/** The states that a part can be in, by ascending connections. None has a chance of 0. */
export type PartLaw = readonly PartState[];

export const ALWAYS_WORKING: PartLaw = [{ connections: 1, ...CERTAIN }];

const NEVER: Chance = { works: 0, fails: 0 };

/** Makes a law from the chances of each count of connections, with the part working a step earlier and not. */
export function lawOf(worked: readonly number[], broken: readonly number[] = []): PartLaw {
  return worked.flatMap((works, connections) => {
    const fails = broken[connections] ?? 0;
    return works + fails > 0 ? [{ connections, works, fails }] : [];
  });
}

export function canWork(law: PartLaw): boolean {
  return law.some(({ connections }) => connections > 0);
}

/** Whether the part can be broken, now or a step earlier. */
export function canFail(law: PartLaw): boolean {
  return law.some(({ connections, fails }) => connections === 0 || fails > 0);
}

/** The chances that a part in any of these states worked, and did not, a step earlier. */
export function total(states: readonly Chance[]): Chance {
  let works = 0;
  let fails = 0;
  for (const state of states) {
    works += state.works;
    fails += state.fails;
  }
  return { works, fails };
}

/** The chance of two states together, split by whether both parts worked a step earlier. */
export function jointly(a: Chance, b: Chance): Chance {
  return { works: a.works * b.works, fails: a.fails * (b.works + b.fails) + a.works * b.fails };
}

/** The law of the smaller of two independent counts of connections. */
export function smallerOf(first: PartLaw, second: PartLaw): PartLaw {
  const [a, b] = [first, second].map(
    (law) => new Map(law.map((state) => [state.connections, state])),
  );
  const counts = [...new Set([...a.keys(), ...b.keys()])].sort((x, y) => y - x);
  const states: PartState[] = [];
  let aAbove = NEVER;
  let bFromHere = NEVER;
  for (const connections of counts) {
    const aHere = a.get(connections) ?? NEVER;
    const bHere = b.get(connections) ?? NEVER;
    bFromHere = total([bFromHere, bHere]);
    const chance = total([jointly(aHere, bFromHere), jointly(aAbove, bHere)]);
    if (chance.works + chance.fails > 0) states.push({ connections, ...chance });
    aAbove = total([aAbove, aHere]);
  }
  return states.reverse();
}

/** The law of a node that passes any number of connections while it works. */
export function asGate(law: PartLaw): PartLaw {
  return law.map((state) => ({ ...state, connections: state.connections > 0 ? Infinity : 0 }));
}
