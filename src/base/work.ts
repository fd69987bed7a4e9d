/** Hears of work before it is done, and throws if there is too much. */
export type Spend = (work: number) => void;

/** Work is counted and never timed, so that a limit falls in the same place on every machine. */
export function limitWork(limit: number, exceeded: () => Error): Spend {
  let spent = 0;
  return (work) => {
    spent += work;
    if (spent > limit) throw exceeded();
  };
}
