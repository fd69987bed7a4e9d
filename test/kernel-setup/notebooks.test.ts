import { readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { PACKAGE_ROOT } from "../../dist/kernel-setup/paths.js";
import { NOTEBOOKS } from "./support.js";

const folder = join(PACKAGE_ROOT, "notebooks");

describe.each(NOTEBOOKS)("%s", (name) => {
  const path = join(folder, name);

  test("is under 1 MB, and names no folder of the machine that ran it", () => {
    const content = readFileSync(path);
    expect(content.length).toBeLessThan(1_000_000);
    const text = String(content).replace(/"image\/png": ".*"/g, "");
    for (const local of [PACKAGE_ROOT, `${homedir()}/`]) expect(text).not.toContain(local);
  });
});
