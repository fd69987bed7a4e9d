import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { siteFolder } from "../../../dist/kernel-setup/lab/site.js";
import { command } from "../../../dist/kernel-setup/commands/lab.js";
import { Arguments } from "../../../dist/src/cli/arguments.js";
import { QNR } from "../../support/qnr.js";
import { NOTEBOOKS, scratchFolder } from "../support.js";
import { serve, spawnLab, writeSite } from "./support.js";

const scratch = scratchFolder();
afterEach(() => vi.unstubAllEnvs());

/** An environment that has no Python and no npm, and keeps every file in the scratch folder. */
const bare = (name) => ({
  PATH: join(scratch, name),
  XDG_CACHE_HOME: join(scratch, name, "cache"),
  XDG_CONFIG_HOME: join(scratch, name, "config"),
  JUPYTER_DATA_DIR: join(scratch, name, "data"),
});

test("with no Jupyter, npm run jupyter installs the kernel and ends in qnr lab", async () => {
  const env = bare("fallback");
  vi.stubEnv("XDG_CACHE_HOME", env.XDG_CACHE_HOME);
  writeSite(await siteFolder());
  const lab = await spawnLab(["scripts/open-jupyter.js", "--no-browser", "--port=0"], { env });
  const { json } = await lab.call("GET", "/api/contents");
  expect(await lab.stop()).toBe(0);
  expect(json.content.map(({ name }) => name)).toEqual(expect.arrayContaining(NOTEBOOKS));
  expect(existsSync(join(env.JUPYTER_DATA_DIR, "kernels", "qnr", "kernel.json"))).toBe(true);
});

test("a failed install says why, and leaves nothing in the cache", () => {
  const env = bare("offline");
  mkdirSync(env.PATH);
  writeFileSync(join(env.PATH, "npm"), "#!/bin/sh\necho no network >&2\nexit 1", { mode: 0o755 });
  const words = [QNR, "lab", scratch, "--port=0", "--no-browser"];
  const { status, stderr } = spawnSync(process.execPath, words, { env, encoding: "utf8" });
  expect(status).toBe(2);
  expect(stderr).toMatch(/Cannot build JupyterLab.*\nno network/);
  expect(readdirSync(join(env.XDG_CACHE_HOME, "qnet-reliability"))).toEqual([]);
});

test("a wrong folder or port is refused before anything is installed", async () => {
  const run = (...words) => command.run(new Arguments(words, command.options));
  await expect(run(join(scratch, "none"))).rejects.toThrow("there is no such folder");
  await expect(run(QNR)).rejects.toThrow("it is a file");
  await expect(run("--port=65536")).rejects.toThrow("past the limit of 65535");
  const other = await serve(scratch);
  await expect(run(`--port=${other.port}`)).rejects.toThrow("another program is using it");
  await other.close();
});

test("the front end's lockfile pins its packages by digest, and names no registry", () => {
  const read = (name) => JSON.parse(readFileSync(`kernel-setup/lab/front-end/${name}`, "utf8"));
  const { "": root, ...packages } = read("lock.json").packages;
  expect(root.dependencies).toEqual(read("package.json").dependencies);
  expect(Object.values(packages).filter((one) => one.resolved || !one.integrity)).toEqual([]);
});
