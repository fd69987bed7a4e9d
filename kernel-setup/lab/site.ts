// The site is JupyterLab's front end as a browser loads it. It is built on first use, and cached.
import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { existsSync, rmSync } from "node:fs";
import { copyFile, mkdir, mkdtemp, readFile, rename, rm } from "node:fs/promises";
import { dirname, join } from "node:path";
import { createInterface } from "node:readline";
import { InputError } from "../../src/base/errors.js";
import { trackProgress } from "../../src/base/progress.js";
import { checkWritable } from "../../src/formats/atomic-write.js";
import { PACKAGE_ROOT, userFolder } from "../paths.js";

export interface Manifest {
  readonly version: 1;
  readonly jupyterlab: string;
  readonly plugins: readonly { readonly id: string; readonly schema: object }[];
}

const SOURCE = join(PACKAGE_ROOT, "kernel-setup", "lab", "front-end");

/** Each source's name in the build. The lockfile ships under a name that npm does not drop. */
const SOURCES = {
  "package.json": "package.json",
  "lock.json": "package-lock.json",
  "build.js": "build.js",
  "start.js": "start.js",
};

/** esbuild's program comes in an optional package. The log of downloads gives the progress. */
const INSTALL =
  "npm ci --prefix . --ignore-scripts --include=optional --prefer-offline --no-audit --no-fund " +
  "--loglevel=http";

const KEPT_LINES = 12;

/** It is named after what goes into the build, so that a release never finds another's. */
export async function siteFolder(): Promise<string> {
  const digest = createHash("sha256");
  for (const name of Object.keys(SOURCES)) digest.update(await readFile(join(SOURCE, name)));
  return join(userFolder("cache"), `lab-${digest.digest("hex").slice(0, 16)}`);
}

export async function readManifest(site: string): Promise<Manifest> {
  return JSON.parse(await readFile(join(site, "manifest.json"), "utf8")) as Manifest;
}

/** Runs a step of the build, which does not outlive us. `onDownload` hears of each package. */
async function runStep(command: string, cwd: string, onDownload?: () => void): Promise<void> {
  const hasGroups = process.platform !== "win32";
  const child = spawn(command, {
    cwd,
    shell: true,
    detached: hasGroups,
    stdio: ["ignore", "ignore", "pipe"],
  });
  const kill = (): void => {
    try {
      if (child.pid) process.kill(hasGroups ? -child.pid : child.pid, "SIGKILL");
    } catch {
      // It has just ended by itself.
    }
  };
  process.prependListener("exit", kill);
  const said: string[] = [];
  createInterface(child.stderr).on("line", (line) => {
    if (!line.startsWith("npm http")) said.push(line);
    else if (line.includes(".tgz")) onDownload?.();
  });
  const [code] = await once(child, "close").finally(() => process.off("exit", kill));
  if (code === 0) return;
  throw new InputError(
    "Cannot build JupyterLab. The first use needs npm, the npm registry and 500 MB of disk. " +
      `The step that failed said:\n${said.slice(-KEPT_LINES).join("\n")}`,
  );
}

async function install(work: string): Promise<void> {
  const lock = JSON.parse(await readFile(join(SOURCE, "lock.json"), "utf8"));
  const packages = Object.values<{ optional?: boolean }>(lock.packages);
  const expected = packages.filter(({ optional }) => !optional).length;
  const report = trackProgress("Installing JupyterLab");
  let downloaded = 0;
  await runStep(INSTALL, work, () => {
    downloaded++;
    report(Math.min(downloaded / expected, 0.99));
  }).finally(() => report(1));
}

/** Builds the site unless it is there. Only a whole build gets the folder's name. */
export async function ensureSite(site: string): Promise<void> {
  const isBuilt = (): boolean => existsSync(join(site, "manifest.json"));
  if (isBuilt()) return;
  await checkWritable(join(dirname(site), "lab"));
  console.error(`JupyterLab is installed once, into ${site}. This takes a minute or two.`);
  await mkdir(dirname(site), { recursive: true });
  const work = await mkdtemp(`${site}-building-`);
  // The toolchain is forty times the size of what it builds, so it is not kept.
  const clear = (): void => rmSync(work, { recursive: true, force: true, maxRetries: 3 });
  process.on("exit", clear);
  try {
    for (const [name, copy] of Object.entries(SOURCES)) {
      await copyFile(join(SOURCE, name), join(work, copy));
    }
    await install(work);
    console.error("Building JupyterLab…");
    await runStep(`"${process.execPath}" build.js`, work);
    if (!isBuilt()) await rm(site, { recursive: true, force: true });
    await rename(join(work, "site"), site).catch((error: unknown) => {
      // Another server may have finished the same build first.
      if (!isBuilt()) throw error;
    });
  } finally {
    process.off("exit", clear);
    clear();
  }
}
