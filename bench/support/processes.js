import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const QNR = fileURLToPath(new URL("../../dist/bin/qnr.js", import.meta.url));

export const hasGnuTime = spawnSync("time", ["-f", "%M", "true"]).status === 0;

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Runs a whole process, and adds its wall time to the result. */
export function timed(command, words) {
  const start = performance.now();
  const run = spawnSync(command, words, { encoding: "utf8", maxBuffer: 2 ** 28 });
  if (run.error) throw run.error;
  return { ...run, seconds: (performance.now() - start) / 1000 };
}

/** The same under GNU time, which also gives the peak resident memory. */
export function measured(command, words) {
  const run = timed("time", ["-f", "\npeak %M", command, ...words]);
  return { ...run, megabytes: Number(/peak (\d+)\s*$/.exec(run.stderr)[1]) / 1024 };
}

/** Runs `qnr reliability` with one of the two functions above, and adds its JSON. */
export function qnrReliability(words, runner = timed, qnr = QNR) {
  const run = runner(process.execPath, [qnr, "reliability", ...words, "--json"]);
  if (run.status !== 0) throw new Error(`qnr reliability ${words.join(" ")}: ${run.stderr}`);
  return { ...run, result: JSON.parse(run.stdout) };
}
