import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { isAbsolute, join } from "node:path";
import { expect, test } from "vitest";
import { qnr, qnrJson } from "../support/qnr.js";
import { NOTEBOOKS, scratchFolder } from "./support.js";

const folder = scratchFolder();
const read = (...names) => readFileSync(join(...names), "utf8");

test("qnr kernel installs under a prefix with absolute paths, and uninstalls", () => {
  const installed = join(folder, "share", "jupyter", "kernels", "qnr");
  expect(qnrJson("kernel", "install", "--prefix", folder).folder).toBe(installed);
  const { argv } = JSON.parse(read(installed, "kernel.json"));
  expect(argv.filter((word) => isAbsolute(word) && existsSync(word))).toHaveLength(2);
  expect(argv.at(-1)).toBe("{connection_file}");
  expect(qnrJson("kernel", "uninstall", "--prefix", folder).removed).toBe(true);
  expect(existsSync(installed)).toBe(false);
  expect(qnrJson("kernel", "uninstall", "--prefix", folder).removed).toBe(false);
  expect(qnr("kernel", "instal")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("instal"),
  });
});

test("qnr init copies the notebooks with working paths, and overwrites nothing", () => {
  const study = join(folder, "study");
  qnrJson("init", study);
  expect(readdirSync(study).sort()).toEqual([...NOTEBOOKS, "examples"].sort());
  expect(readdirSync(join(study, "examples"))).toEqual(readdirSync("examples"));
  for (const name of NOTEBOOKS) {
    expect(read(study, name)).not.toContain("../examples");
    for (const [path] of read(study, name).matchAll(/examples\/[\w-]+\.\w+/g)) {
      expect(existsSync(join(study, path)), path).toBe(true);
    }
  }
  const mine = join(study, NOTEBOOKS[0]);
  writeFileSync(mine, "my work");
  expect(qnrJson("init", study)).toMatchObject({
    copied: [],
    kept: expect.arrayContaining([mine]),
  });
  expect(read(mine)).toBe("my work");
  expect(qnr("init", mine).status).toBe(2);
});
