import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import {
  chmodSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { readFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { describe, expect, it } from "vitest";
import { checkWritable, writeAtomically } from "../../src/formats/atomic-write.js";
import { scratchFolder } from "../kernel-setup/support.js";
import { qnr } from "../support/qnr.js";

const root = scratchFolder();
const at = (name) => join(root, name);

it.each([0o600, 0o755, 0o444])("keeps the mode %d of the file that it replaces", async (mode) => {
  const path = at(`mode-${mode}`);
  writeFileSync(path, "old");
  chmodSync(path, mode);
  await writeAtomically(path, "new");
  expect([readFileSync(path, "utf8"), statSync(path).mode & 0o777]).toEqual(["new", mode]);
});

it("writes through a link, even one whose target is not there yet", async () => {
  symlinkSync("target", at("link"));
  await writeAtomically(at("link"), "text");
  expect(lstatSync(at("link")).isSymbolicLink()).toBe(true);
  expect(readFileSync(at("target"), "utf8")).toBe("text");
});

it("writes through a pipe, which stays a pipe", async () => {
  execFileSync("mkfifo", [at("pipe")]);
  await checkWritable(at("pipe"));
  const [text] = await Promise.all([
    readFile(at("pipe"), "utf8"),
    writeAtomically(at("pipe"), "text"),
  ]);
  expect([text, statSync(at("pipe")).isFIFO()]).toEqual(["text", true]);
});

it("writes to standard output by its name", () => {
  const { stdout, status } = qnr("convert", "chain:1", "/dev/stdout", "--output-format", "csv");
  expect([status, stdout.split("\n")[0]]).toEqual([0, "source,target,name"]);
});

it("takes a name of the greatest length", async () => {
  await writeAtomically(at("n".repeat(255)), "text");
  expect(readFileSync(at("n".repeat(255)), "utf8")).toBe("text");
});

it.each(["SIGINT", "SIGTERM"])("leaves the old content and no draft after %s", async (signal) => {
  const folder = at(signal);
  mkdirSync(folder);
  writeFileSync(join(folder, "file"), "old");
  // The child signals itself as soon as the draft exists, in the middle of a long write.
  const script = `
    import { readdirSync } from "node:fs";
    import { writeAtomically } from ${JSON.stringify(resolve("dist/src/formats/atomic-write.js"))};
    const watch = () => readdirSync(".").length > 1 ? process.kill(process.pid, "${signal}") : setImmediate(watch);
    watch();
    await writeAtomically("file", new Uint8Array(2 ** 26));`;
  const child = spawn(process.execPath, ["--input-type=module", "-e", script], { cwd: folder });
  expect(await once(child, "exit")).toEqual([null, signal]);
  expect(readdirSync(folder)).toEqual(["file"]);
  expect(statSync(join(folder, "file")).size).toBe(3);
});

describe("a path that cannot be written is refused before the work", () => {
  writeFileSync(at("plain"), "");
  const below = at("plain/out.json");

  // None of these would end within the test's time if the work came first.
  it.each([
    [
      [
        "reliability",
        "grid:9x9",
        "--edge",
        "0.9",
        "--samples",
        "1e12",
        "--shard",
        "1/1",
        "--out",
        below,
      ],
      /Cannot write/,
    ],
    [
      [
        "reliability",
        "grid:9x9",
        "--edge",
        "0.9",
        "--samples",
        "1e12",
        "--shard",
        "1/1",
        "--out",
        root,
      ],
      /it is a folder/,
    ],
    [
      [
        "design",
        "grid:6x6",
        "--edge",
        "0.5",
        "--target",
        "0.9999",
        "--effort",
        "1e6",
        "--save",
        below,
      ],
      /Cannot write/,
    ],
  ])("qnr %j", (words, message) => {
    expect(qnr(...words)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  });

  it("by qnr run too", () => {
    const cells = [{ cell_type: "code", source: "for (;;);" }];
    writeFileSync(at("endless.ipynb"), JSON.stringify({ nbformat: 4, cells }));
    expect(qnr("run", at("endless.ipynb"), "--out", at("plain/out")).stderr).toMatch(
      /Cannot write/,
    );
  });

  it("and the check itself leaves nothing behind", async () => {
    mkdirSync(at("empty"));
    await checkWritable(at("empty/new/deeper/file"));
    expect(readdirSync(at("empty"))).toEqual([]);
  });
});
