import { writeSync } from "node:fs";
import { isatty } from "node:tty";
import { progressText, type ProgressListener } from "../base/progress.js";

const STANDARD_ERROR = 2;
const BAR_LENGTH = 24;

/** A log hears again of a task that stays within a tenth after this long, then after twice that, and so on. */
const FIRST_REMINDER_MS = 5000;

/** A bar on a terminal, and a line for each tenth in a log. */
export function terminalProgress(): ProgressListener {
  const interactive = isatty(STANDARD_ERROR);
  let logged = { stage: "", at: 0, pause: FIRST_REMINDER_MS };
  // Written directly, because a stream would wait for the computation to yield.
  const write = (text: string): void => {
    try {
      writeSync(STANDARD_ERROR, text);
    } catch {
      // A full or closed pipe must not end the computation.
    }
  };
  return (task, done, secondsLeft) => {
    const text = progressText(done, secondsLeft);
    if (interactive) {
      const bar = "█".repeat(Math.floor(done * BAR_LENGTH)).padEnd(BAR_LENGTH, "░");
      write(`\r\x1b[K${done < 1 ? `${task} ${bar} ${text}` : ""}`);
      return;
    }
    const stage = `${task} ${Math.floor(10 * done)} ${secondsLeft === undefined}`;
    const isNew = stage !== logged.stage;
    if (done === 1 || (!isNew && Date.now() < logged.at + logged.pause)) return;
    logged = { stage, at: Date.now(), pause: isNew ? FIRST_REMINDER_MS : 2 * logged.pause };
    write(`${task}: ${text}\n`);
  };
}
