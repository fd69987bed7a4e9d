import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "./support.js";

const folder = scratchFolder();

/** What the script runs in a project whose lock wants version 2, with stand-ins for npm and tsc. */
function commandsRun(name, { version, linked = false, compiler = "typescript" }) {
  const at = (path) => join(folder, name, path);
  const modules = linked ? "elsewhere" : "node_modules";
  const packages = {
    "": {},
    "node_modules/a": { version: "2" },
    "node_modules/b": { optional: true },
  };
  const files = {
    "package.json": '{"type":"module"}',
    "package-lock.json": JSON.stringify({ packages }),
    "tools/npm": '#!/bin/sh\necho "ran npm $1"',
    [`${modules}/a/package.json`]: JSON.stringify({ version }),
    [`${modules}/tslab/bin/tsc`]: "",
    [`${modules}/typescript/bin/tsc`]: 'console.log("ran tsc")',
    [`${modules}/.bin/other`]: "",
  };
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(at(path)), { recursive: true });
    writeFileSync(at(path), text, { mode: 0o755 });
  }
  symlinkSync(`../${compiler}/bin/tsc`, at(`${modules}/.bin/tsc`));
  if (linked) symlinkSync(modules, at("node_modules"));
  cpSync("scripts/ensure-built.js", at("scripts/ensure-built.js"));
  const env = { PATH: at("tools") };
  const { stderr } = spawnSync(process.execPath, [at("scripts/ensure-built.js")], { env });
  return String(stderr).match(/(?<=^ran ).*/gm);
}

test.each([
  ["only compiles when the install is current", { version: "2" }, ["tsc"]],
  ["installs when it is not", { version: "1" }, ["npm ci", "tsc"]],
  ["never installs through a link", { version: "1", linked: true }, ["tsc"]],
  ["takes the name tsc back", { version: "2", compiler: "tslab" }, ["npm rebuild", "tsc"]],
])("the build %s", (name, project, commands) => {
  expect(commandsRun(name, project)).toEqual(commands);
});

test.each(["20.18.3", "21.7.0", "22.11.0"])(
  "on Node %s the tests say which Node they need",
  (version) => {
    const pretend = `data:text/javascript,Object.defineProperty(process.versions,"node",{value:"${version}"})`;
    const words = ["--import", pretend, "scripts/ensure-built.js", "--tests"];
    const { status, stderr } = spawnSync(process.execPath, words, { encoding: "utf8" });
    expect([status, stderr]).toEqual([1, expect.stringContaining("need Node 20.19")]);
  },
);
