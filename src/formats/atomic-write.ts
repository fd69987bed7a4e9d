// Every file that we write goes through here.
import {
  closeSync,
  fchmodSync,
  fchownSync,
  fsync,
  openSync,
  rmSync,
  writeFile,
  type Stats,
} from "node:fs";
import {
  access,
  constants,
  mkdir,
  readlink,
  realpath,
  rename,
  stat,
  writeFile as writeThrough,
} from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { promisify } from "node:util";
import { InputError } from "../base/errors.js";

type Content = string | Uint8Array;

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const MOST_LINKS = 40;

/** Leaves room for the rest of a draft's name within the 255 bytes that a name may have. */
const KEPT_OF_NAME = 50;

const drafts = new Set<string>();
let draftsMade = 0;

function removeDrafts(): void {
  for (const draft of drafts) rmSync(draft, { force: true });
}

/** A program with a handler of its own decides whether it ends. If it does, "exit" cleans up. */
function endOn(signal: NodeJS.Signals): void {
  if (process.listenerCount(signal) > 1) return;
  removeDrafts();
  watchForEnd("off");
  process.kill(process.pid, signal);
}

function watchForEnd(method: "prependListener" | "off"): void {
  process[method]("exit", removeDrafts);
  for (const signal of SIGNALS) process[method](signal, endOn);
}

/** Gives `use` a new file in a folder, which is gone afterwards unless `use` has renamed it. */
async function withDraft(
  folder: string,
  name: string,
  use: (descriptor: number, draft: string) => Promise<void>,
): Promise<void> {
  draftsMade++;
  const draft = join(folder, `.${name.slice(0, KEPT_OF_NAME)}.${process.pid}-${draftsMade}.tmp`);
  if (drafts.size === 0) watchForEnd("prependListener");
  drafts.add(draft);
  try {
    // It is opened at once, since a signal could not remove a file that is still being made.
    const descriptor = openSync(draft, "w");
    try {
      await use(descriptor, draft);
    } finally {
      closeSync(descriptor);
      rmSync(draft, { force: true });
    }
  } finally {
    drafts.delete(draft);
    if (drafts.size === 0) watchForEnd("off");
  }
}

/** The file that a path leads to, also through a link whose target does not exist yet. */
async function followLinks(path: string): Promise<string> {
  let target = path;
  for (let links = 0; links < MOST_LINKS; links++) {
    const next = await readlink(target).catch(() => undefined);
    if (next === undefined) return target;
    target = resolve(await realpath(dirname(target)), next);
  }
  throw new Error("its links lead in a circle");
}

function standardStream(path: string): NodeJS.WriteStream | undefined {
  if (/^\/dev\/(?:stdout|fd\/1)$/.test(path)) return process.stdout;
  return /^\/dev\/(?:stderr|fd\/2)$/.test(path) ? process.stderr : undefined;
}

/** What is at a path now, if anything. */
async function existing(path: string): Promise<Stats | undefined> {
  const found = await stat(path).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== "ENOENT") throw error;
    return undefined;
  });
  if (found?.isDirectory() || /[\\/]$/.test(path)) throw new Error("it is a folder");
  return found;
}

/** Tries to make a file in the nearest folder above `target` that exists. */
async function probe(target: string): Promise<void> {
  let folder = dirname(resolve(target));
  while (!(await stat(folder).catch(() => undefined)) && folder !== dirname(folder)) {
    folder = dirname(folder);
  }
  await withDraft(folder, basename(target), () => Promise.resolve());
}

function keepOwnerAndMode(descriptor: number, { uid, gid, mode }: Stats): void {
  for (const keep of [() => fchownSync(descriptor, uid, gid), () => fchmodSync(descriptor, mode)]) {
    try {
      keep();
    } catch {
      // Only an administrator may give a file away, and some file systems have no modes.
    }
  }
}

async function replace(target: string, content: Content, before: Stats | undefined): Promise<void> {
  if (!(await stat(dirname(target)).catch(() => undefined))) {
    // Node's recursive mkdir never returns in a place such as /proc, which the probe refuses.
    await probe(target);
    await mkdir(dirname(target), { recursive: true });
  }
  await withDraft(dirname(target), basename(target), async (descriptor, draft) => {
    if (before) keepOwnerAndMode(descriptor, before);
    await promisify(writeFile)(descriptor, content);
    await promisify(fsync)(descriptor);
    await rename(draft, target);
  });
}

async function explained(path: string, attempt: () => Promise<void>): Promise<void> {
  try {
    await attempt();
  } catch (error) {
    const cause = (error as Error).message.replace(/, \w+ '.*$/s, "");
    throw new InputError(`Cannot write ${JSON.stringify(path)}: ${cause}.`);
  }
}

/** Refuses a path that `writeAtomically` would, so that no work is done in vain. It changes nothing. */
export async function checkWritable(path: string): Promise<void> {
  if (standardStream(path)) return;
  await explained(path, async () => {
    const before = await existing(path);
    if (before && !before.isFile()) await access(path, constants.W_OK);
    else await probe(await followLinks(path));
  });
}

/**
 * Writes beside the file and then renames, so that a failure leaves the old content whole. The file
 * keeps its mode. A pipe or a device cannot be replaced, so it is written through.
 */
export async function writeAtomically(path: string, content: Content): Promise<void> {
  await explained(path, async () => {
    const stream = standardStream(path);
    if (stream) return promisify<Content>(stream.write.bind(stream))(content);
    const before = await existing(path);
    if (before && !before.isFile()) return writeThrough(path, content);
    return replace(await followLinks(path), content, before);
  });
}
