// npm run bench -- [PEER] [--networks DIR] [--release DIR] [--only NAME,NAME]
// Runs each suite in a process of its own, and prints a Markdown table of what it measured.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { cpus, totalmem } from "node:os";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const text = { type: "string" };
const { values, positionals } = parseArgs({
  options: { networks: text, peer: text, release: text, only: text },
  allowPositionals: true,
});
const absolute = (path) => path && resolve(process.env.INIT_CWD ?? ".", path);
const inputs = {
  networks: absolute(values.networks),
  peer: absolute(values.peer ?? positionals[0]),
  release: absolute(values.release),
};

const known = readdirSync(here("."))
  .filter((file) => file.endsWith(".js") && file !== "run.js")
  .map((file) => file.slice(0, -".js".length));
const suites = values.only?.split(",") ?? known;
const unknown = suites.find((suite) => !known.includes(suite));
if (unknown !== undefined) {
  console.error(`There is no suite "${unknown}". Choose from ${known.join(", ")}.`);
  process.exit(2);
}

function verdict({ value, target }) {
  if (!target) return "";
  const met = "below" in target ? value < target.below : value >= target.atLeast;
  const goal = "below" in target ? `below ${target.below}` : `${target.atLeast} or more`;
  return `${goal}: ${met ? "met" : "MISSED"}`;
}

function line(row) {
  if (row.skipped) return `| ${row.name} | not measured: ${row.skipped} | |`;
  const value = row.value.toLocaleString("en-US", {
    maximumSignificantDigits: 3,
    notation: row.value > 0 && row.value < 1e-4 ? "scientific" : "standard",
  });
  return `| ${row.name} | ${value} ${row.unit} | ${verdict(row)} |`;
}

const memory = Math.round(totalmem() / 2 ** 30);
console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}, ${memory} GB`);
for (const suite of suites) {
  const words = [here("support/run-suite.js"), here(`${suite}.js`), JSON.stringify(inputs)];
  const { status, output } = spawnSync(process.execPath, words, {
    stdio: ["ignore", "inherit", "inherit", "pipe"],
    encoding: "utf8",
  });
  console.log(`\n### ${suite}\n`);
  if (status !== 0) {
    console.log("This suite failed.");
    process.exitCode = 1;
    continue;
  }
  console.log(
    [
      "| Case | Measured | Target |",
      "| --- | --- | --- |",
      ...JSON.parse(output[3]).map(line),
    ].join("\n"),
  );
}
