import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { expectClose } from "../support/close.js";
import { qnr, qnrJson } from "../support/qnr.js";

const folder = mkdtempSync(join(tmpdir(), "qnr-part-"));
afterAll(() => rmSync(folder, { recursive: true }));

function written(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

const ducted = written("ducted.csv", "from,to,length,key rate,risks\nA,B,30,100,duct\n");
const repaired = written("repaired.csv", "from,to,key rate,repair time\nA,B,100,3\n");
const log = written("log.csv", "time,failed\n10,1\n30,1\n");

const ask = (command, flags, file = ducted) =>
  qnrJson(command, file, "--from", "A", ...flags.split(" "));

test.each([
  ["--part duct=0.5", 0.5],
  ["--edge 0.8 --part duct=0.5", 0.4],
  ["--age 2 --rate 0.1 --part duct=0.2", Math.exp(-0.6)],
  ["--mtbf 9 --mttr 1 --part duct=3,2", 0.9 * 0.6],
])("trusted relays read %s in the model that is chosen", (flags, share) => {
  expectClose(ask("trusted", `--to B ${flags}`).meanRate, 100 * share);
});

test("--part alone means repair where it or the file has a repair time", () => {
  const { meanRate } = ask("trusted", "--to B --break 0.1 --repair-time 3");
  expectClose(ask("trusted", "--to B --part A–B=0.1,3").meanRate, meanRate);
  expectClose(ask("trusted", "--to B --part A–B=0.1", repaired).meanRate, meanRate);
});

test("key rates and protocols take a risk's reliability by name", () => {
  const { rate } = ask("keyrate", "--to B").best;
  expectClose(ask("keyrate", "--to B --part duct=0.5").best.rate, rate / 2);
  expectClose(ask("protocol", "--to B --part duct=0.5").mean.fixedRate, rate / 2, 1e-8);
});

test("a part has its own failure rate at an age", () => {
  const aged = "--age 2 --rate 0.1 --part duct=0.2";
  expectClose(ask("reliability", `--to B ${aged}`).reliability, Math.exp(-0.6));
  expectClose(ask("design", `--to B --budget 1 ${aged}`).reliability, Math.exp(-0.6));
  expectClose(ask("pairs", aged).reliability.A.B, Math.exp(-0.6));
});

test("so it has in a fit's band", () => {
  const flags = "--from A --to B --law exponential --times 2 --samples 39 --part duct=0.2";
  const { band } = qnrJson("fit", log, ducted, ...flags.split(" "));
  expectClose(band.points[0].survival, Math.exp(-2 * (1 / 20 + 0.2)));
});

test("a rate beside a fit is said to be in the log's unit, unless that was chosen", () => {
  const inDays = written("days.csv", "time (days),failed\n10,1\n30,1\n");
  const words = ["fit", inDays, ducted, ..."--all --samples 39 --risk-rate 0.1".split(" ")];
  expect(qnr(...words).stderr).toMatch(/--risk-rate is taken to be per day/);
  expect(qnr(...words, "--time-unit", "years").stderr).not.toMatch(/taken to be/);
});
