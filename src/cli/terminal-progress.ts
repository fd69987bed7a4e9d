import { writeSync } from "node:fs";
import { isatty } from "node:tty";
import type { ProgressListener } from "../base/progress.js";

const STANDARD_ERROR = 2;
const BAR_LENGTH = 24;

/** A bar on a terminal, and a line for each tenth in a log. */
export function terminalProgress(): ProgressListener {
  const interactive = isatty(STANDARD_ERROR);
  let logged = "";
  // Written directly, because a stream would wait for the computation to yield.
  const write = (text: string): void => {
    try {
      writeSync(STANDARD_ERROR, text);
    } catch {
      // A full or closed pipe must not end the computation.
    }
  };
  return (task, done) => {
    if (interactive) {
      const bar = "█".repeat(Math.floor(done * BAR_LENGTH)).padEnd(BAR_LENGTH, "░");
      write(`\r\x1b[K${done < 1 ? `${task} ${bar} ${Math.floor(100 * done)} %` : ""}`);
      return;
    }
    const line = `${task}: ${10 * Math.floor(10 * done)} %\n`;
    if (line === logged || done === 1) return;
    logged = line;
    write(line);
  };
}
