import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { shell } from "./jupyter.js";
import { spawnLab, valueOf } from "./lab/support.js";
import { code, NOTEBOOKS, scratchFolder, writeNotebook } from "./support.js";

const folder = scratchFolder();

function tarball() {
  shell(`npm pack --pack-destination "${folder}"`);
  return join(
    folder,
    readdirSync(folder).find((name) => name.endsWith(".tgz")),
  );
}

/** A repository of the working tree, so that uncommitted changes are checked too. */
function gitUrl() {
  const cwd = join(folder, "repository");
  const unwanted = [".git", "node_modules", "dist", "out"];
  cpSync(".", cwd, { recursive: true, filter: (path) => !unwanted.includes(relative(".", path)) });
  const git = "git -c user.name=check -c user.email= -c commit.gpgsign=false";
  shell(`git init -q && git add -A && ${git} commit -qm "Check the package"`, { cwd });
  return `git+${pathToFileURL(cwd)}`;
}

const TYPED_PROGRAM = `
import { bridge, reliability, type Reliability } from "qnet-reliability";
const result: Reliability = reliability(bridge(), { edge: 0.5 });
// @ts-expect-error A number, and not "any".
export const wrong: string = result.reliability;
if (result.reliability !== 0.5) throw new Error("The bridge is its own dual.");
`;

describe.each([tarball, gitUrl].map((source) => [source.name, source]))(
  "from a %s",
  (name, source) => {
    const cwd = join(folder, name);
    beforeAll(() => {
      mkdirSync(cwd);
      shell(`npm install --prefix . --prefer-offline --no-audit "${source()}"`, { cwd });
    });

    test("qnr init copies the notebooks, and qnr run executes them", () => {
      shell("npx --no qnr init study && npx --no qnr run study/*.ipynb --out out", { cwd });
      expect(readdirSync(join(cwd, "out")).sort()).toEqual([...NOTEBOOKS, "index.html"].sort());
      expect(readFileSync(join(cwd, "out", "index.html"), "utf8")).toContain(
        '<figure class="chart"',
      );
    });

    test("qnr lab builds JupyterLab on first use only, and runs a cell", async () => {
      // Both installs share one cache, in which the second must find what the first has built.
      const cache = join(folder, "cache");
      const isFirstUse = !existsSync(cache);
      const env = { ...process.env, XDG_CACHE_HOME: cache, XDG_CONFIG_HOME: join(cwd, "config") };
      const words = ["node_modules/.bin/qnr", "lab", "--no-browser", "--port=0"];
      const lab = await spawnLab(words, { cwd, env });
      onTestFinished(() => lab.stop());

      expect((await lab.call("GET", "/static/lab.js")).text).toContain("jupyterlab");
      expect((await lab.call("GET", "/static/NOTICES.txt")).text).toMatch(/^@jupyterlab.*BSD/m);
      const { id } = (await lab.call("POST", "/api/kernels")).json;
      const socket = await lab.connect(`/api/kernels/${id}/channels`);
      expect(await valueOf(socket, "reliability(bridge(), { edge: 0.5 }).reliability")).toBe("0.5");
      await lab.stop();
      expect(/Installing JupyterLab: \d+ %/.test(await lab.log)).toBe(isFirstUse);
      expect(readdirSync(join(cache, "qnet-reliability"))).toHaveLength(1);
    });

    test("the types resolve in a strict TypeScript project", () => {
      writeFileSync(join(cwd, "program.mts"), TYPED_PROGRAM);
      const tsc = `node "${resolve("node_modules/typescript/bin/tsc")}" program.mts --strict --target es2022`;
      shell(`${tsc} --module preserve --noEmit`, { cwd });
      shell(`${tsc} --module nodenext && node program.mjs`, { cwd });
    });

    test("the types resolve in the kernel", () => {
      const preloaded = TYPED_PROGRAM.replace(/import.*/, "");
      const node =
        'import { sep } from "node:path";\n// @ts-expect-error\nconst wrong: number = sep;';
      writeNotebook(join(cwd, "typed.ipynb"), [code(preloaded), code(TYPED_PROGRAM), code(node)]);
      expect(shell("npx --no qnr run typed.ipynb --in-place", { cwd })).toContain("1 of 1");
    });
  },
);
