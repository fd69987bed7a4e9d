// Installs the dependencies unless they are current, then compiles. It needs nothing but Node.
import { spawnSync } from "node:child_process";
import { existsSync, lstatSync, readFileSync, realpathSync } from "node:fs";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const readJson = (path) => (existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : undefined);

function run(command, args, options) {
  // Standard output is left to the command that follows.
  const { status, error } = spawnSync(command, args, { stdio: ["ignore", 2, 2], ...options });
  if (error) console.error(`Cannot run ${command}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

function isInstalled() {
  return Object.entries(readJson("package-lock.json").packages).every(
    ([path, { version, optional }]) =>
      path === "" || optional || readJson(`${path}/package.json`)?.version === version,
  );
}

const [major, minor] = process.versions.node.split(".").map(Number);
if (major < 20) {
  console.error(`qnet-reliability needs Node 20 or later, but this is ${process.version}.`);
  process.exit(1);
}

// On older versions the test runner fails with an error that does not name the cause.
const runsTests = (major === 20 && minor >= 19) || (major === 22 && minor >= 12) || major > 22;
if (process.argv.includes("--tests") && !runsTests) {
  console.error(
    `The tests need Node 20.19 or a later 20, or 22.12 or later, but this is ${process.version}. ` +
      "The library itself runs on any Node from 20.",
  );
  process.exit(1);
}

const COMPILER = "node_modules/typescript/bin/tsc";
const isShared = lstatSync("node_modules", { throwIfNoEntry: false })?.isSymbolicLink();
const npm = (words) => run(`npm ${words} --ignore-scripts`, [], { shell: true });

// "prepare" is run by npm itself, which has by then installed what it wants.
if (process.env.npm_lifecycle_event !== "prepare" && !isInstalled()) {
  if (isShared) {
    console.error("node_modules differs from package-lock.json, but is a link: it is left alone.");
  } else {
    console.error("Installing the dependencies…");
    npm("ci --include=dev");
  }
}

// tslab's older compiler is called tsc too, and a new install gives it the name.
const named = "node_modules/.bin/tsc";
if (!isShared && existsSync(named) && realpathSync(named).includes("tslab"))
  npm("rebuild typescript");

if (!existsSync("dist")) console.error("Compiling…");
run(process.execPath, [COMPILER]);
