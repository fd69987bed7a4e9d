/**
 * Receives the share of a long task that is done, from 0 to 1, and the seconds that the rest will
 * take at the pace so far, once there is a pace. A share of 1 ends the task.
 */
export type ProgressListener = (task: string, done: number, secondsLeft?: number) => void;

const QUIET_START_MS = 1000;
const PAUSE_MS = 200;
/** A pace is taken over at least this long. */
const PACE_MS = 1000;

/** Each unit with its length in seconds, from the longest down. */
const UNITS: readonly (readonly [string, number])[] = [
  ["years", 365.25 * 86_400],
  ["days", 86_400],
  ["hours", 3600],
  ["minutes", 60],
];

let listener: ProgressListener | undefined;

/** Sets who hears of long computations, or nobody. Returns the previous listener. */
export function onProgress(next: ProgressListener | undefined): ProgressListener | undefined {
  const previous = listener;
  listener = next;
  return previous;
}

/** Returns a function to call often with the share done. Work under a second reports nothing. */
export function trackProgress(task: string): (done: number) => void {
  let due = Date.now() + QUIET_START_MS;
  // The pace counts from the first report, since the time before it includes starting threads.
  let first: { readonly time: number; readonly done: number } | undefined;
  return (done) => {
    if (listener === undefined || (done >= 1 ? !first : Date.now() < due)) return;
    const time = Date.now();
    due = time + PAUSE_MS;
    if (done >= 1) {
      first = undefined;
      return listener(task, 1);
    }
    first ??= { time, done };
    const hasPace = done > first.done && time - first.time >= PACE_MS;
    const pace = (done - first.done) / ((time - first.time) / 1000);
    listener(task, done, hasPace ? (1 - done) / pace : undefined);
  };
}

/** "12 %, about 3 minutes left". The time is a forecast, so it gets two digits at most. */
export function progressText(done: number, secondsLeft?: number): string {
  const share = `${Math.floor(100 * done)} %`;
  if (secondsLeft === undefined) return share;
  const [unit, length] = UNITS.find(([, seconds]) => secondsLeft >= 2 * seconds) ?? ["s", 1];
  const count = Number(Math.ceil(secondsLeft / length).toPrecision(2));
  return `${share}, about ${count.toLocaleString("en-US")} ${unit} left`;
}
