import * as fs from "node:fs";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from "vitest";
import { Uploads } from "../../../kernel-setup/lab/files/uploads.js";
import { MOST_BYTES } from "../../../kernel-setup/lab/http.js";
import { code, scratchFolder, writeNotebook } from "../support.js";
import { PLUGIN, serve } from "./support.js";

const scratch = scratchFolder();
let lab;
beforeAll(async () => {
  lab = await serve(scratch);
});
afterAll(() => lab.close());
afterEach(() => vi.restoreAllMocks());

const onDisk = (path) => join(lab.folder, path);
const read = (path) => fs.readFileSync(onDisk(path), "utf8");
const contents = (method, path, body) => lab.call(method, `/api/contents/${encodeURI(path)}`, body);
const open = async (path) => (await contents("GET", path)).json.content;
const save = (path, cells) =>
  contents("PUT", path, { type: "notebook", content: { nbformat: 4, metadata: {}, cells } });

async function restartServer() {
  await lab.close();
  lab = await serve(scratch);
}

describe("a save", () => {
  test("replaces the file whole, and a checkpoint brings the earlier one back", async () => {
    expect((await save("é 1.ipynb", [code("first")])).status).toBe(201);
    // A second name for the same bytes would see a write that did not go through a new file.
    fs.linkSync(onDisk("é 1.ipynb"), join(scratch, "before"));
    expect((await save("é 1.ipynb", [code("second\nline")])).status).toBe(200);
    expect(fs.readFileSync(join(scratch, "before"), "utf8")).toContain("first");
    expect(JSON.parse(read("é 1.ipynb")).cells[0].source).toEqual(["second\n", "line"]);
    expect((await open("é 1.ipynb")).cells[0].source).toBe("second\nline");

    await contents("PATCH", "é 1.ipynb", { path: "renamed.ipynb" });
    const [{ id }] = (await contents("GET", "renamed.ipynb/checkpoints")).json;
    await contents("POST", `renamed.ipynb/checkpoints/${id}`);
    expect((await open("renamed.ipynb")).cells[0].source).toBe("first");
    await contents("DELETE", "renamed.ipynb");
    expect(fs.readdirSync(lab.folder, { recursive: true })).toEqual([".ipynb_checkpoints"]);
  });

  test("keeps a private file private, in its checkpoint too", async () => {
    fs.writeFileSync(onDisk("private.ipynb"), "", { mode: 0o600 });
    await save("private.ipynb", []);
    for (const path of ["private.ipynb", ".ipynb_checkpoints/private-checkpoint.ipynb"]) {
      expect(fs.statSync(onDisk(path)).mode & 0o777).toBe(0o600);
    }
  });

  test("of a malformed notebook leaves the file alone", async () => {
    await save("kept.ipynb", [code("kept")]);
    const refused = await save("kept.ipynb", [code("1"), { ...code("2"), outputs: [null] }]);
    expect(refused.json.message).toBe('Cell 2 of "kept.ipynb" is malformed.');
    expect(read("kept.ipynb")).toContain("kept");
  });

  test("by another program changes the hash that JupyterLab compares", async () => {
    const hashAfter = async (text) => {
      fs.writeFileSync(onDisk("shared.txt"), text);
      return (await contents("GET", "shared.txt?content=0&hash=1")).json.hash;
    };
    const first = await hashAfter("one");
    expect(await hashAfter("two")).not.toBe(first);
    expect(await hashAfter("one")).toBe(first);
  });
});

describe("an output", () => {
  const html = { output_type: "display_data", metadata: {}, data: { "text/html": ["a\n", "b"] } };
  const cell = (trusted) => ({ ...code("1"), metadata: { trusted }, outputs: [html] });
  const trustOf = async (path) => (await open(path)).cells.map(({ metadata }) => metadata.trusted);

  test("from elsewhere is untrusted whatever its file claims, also after a save", async () => {
    writeNotebook(onDisk("foreign.ipynb"), [cell(true)]);
    const { cells } = await open("foreign.ipynb");
    expect(cells[0]).toMatchObject({
      metadata: { trusted: false },
      outputs: [{ data: { "text/html": "a\nb" } }],
    });
    await save("foreign.ipynb", [...cells, cell(true)]);
    expect(await trustOf("foreign.ipynb")).toEqual([false, false]);
  });

  test("that was made here stays trusted, until another program changes the file", async () => {
    await save("own.ipynb", [cell(true), code("not run")]);
    expect(read("own.ipynb")).not.toContain("trusted");
    await restartServer();
    expect(await trustOf("own.ipynb")).toEqual([true, true]);
    fs.writeFileSync(onDisk("own.ipynb"), read("own.ipynb").replace('"b"', '"c"'));
    expect(await trustOf("own.ipynb")).toEqual([false, false]);
  });
});

test("new files and copies get free names, also when they are asked for at once", async () => {
  await contents("POST", "", { type: "directory" });
  const make = async (body) => (await contents("POST", "Untitled Folder", body)).json.name;
  const names = await Promise.all([make({ type: "notebook" }), make({ type: "notebook" })]);
  expect(names.sort()).toEqual(["Untitled.ipynb", "Untitled1.ipynb"]);
  expect(await make({ copy_from: "Untitled Folder/Untitled.ipynb" })).toBe("Untitled-Copy1.ipynb");
  expect((await open("Untitled Folder/Untitled-Copy1.ipynb")).cells).toEqual([]);
});

test("renaming overwrites nothing, and only an empty folder is deleted", async () => {
  fs.mkdirSync(onDisk("work/checkpoints"), { recursive: true });
  for (const name of ["a", "b"]) fs.writeFileSync(onDisk(`work/checkpoints/${name}`), name);
  const renamed = await contents("PATCH", "work/checkpoints/a", { path: "work/checkpoints/b" });
  expect(renamed.status).toBe(409);
  for (const path of ["work", ""]) expect((await contents("DELETE", path)).status).toBe(400);
  expect((await open("work/checkpoints")).map(({ name }) => name)).toEqual(["a", "b"]);
  for (const path of ["work/checkpoints/a", "work/checkpoints/b", "work/checkpoints", "work"]) {
    await contents("DELETE", path);
  }
  expect(fs.existsSync(onDisk("work"))).toBe(false);
});

test("an upload in chunks appears only when it is whole, and is bounded", async () => {
  const upload = (chunk, content) =>
    contents("PUT", "data.bin", { type: "file", format: "base64", chunk, content });
  expect((await upload(1, "/wAB")).status).toBe(200);
  expect(fs.existsSync(onDisk("data.bin"))).toBe(false);
  await upload(-1, "AgME");
  const { json } = await contents("GET", "data.bin");
  expect(json).toMatchObject({ format: "base64", content: "/wABAgME" });
  expect((await contents("GET", "data.bin?format=text")).json.message).toContain("not text");
  expect((await upload(2, "AAAA")).json.message).toContain("out of turn");

  const uploads = new Uploads();
  uploads.add("large", 1, Buffer.alloc(MOST_BYTES));
  expect(() => uploads.add("large", 2, Buffer.alloc(1))).toThrow("limit of 100 MB");
});

test("a file past the limit is not opened", async () => {
  fs.writeFileSync(onDisk("large.txt"), "");
  fs.truncateSync(onDisk("large.txt"), MOST_BYTES + 1);
  expect((await contents("GET", "large.txt")).status).toBe(413);
});

test("settings last for the user, and a layout for its folder", async () => {
  const raw = '{ theme: "JupyterLab Dark" } // JSON5';
  await lab.call("PUT", `/lab/api/settings/${PLUGIN}`, { raw });
  await lab.call("PUT", "/lab/api/workspaces/default", { data: { open: "a.ipynb" } });
  await restartServer();
  expect((await lab.call("GET", "/lab/api/workspaces/default")).json.data.open).toBe("a.ipynb");
  const other = await serve(scratch, "other");
  const settings = await other.call("GET", "/lab/api/settings");
  const layout = await other.call("GET", "/lab/api/workspaces/default");
  await other.close();
  expect(settings.json.settings).toMatchObject([{ id: PLUGIN, raw }]);
  expect(layout.json.data).toEqual({});
});

test("settings from a later release are passed over with a warning, and kept", async () => {
  const warn = vi.spyOn(console, "error").mockImplementation(() => undefined);
  const file = join(scratch, "state", "lab-settings.json");
  fs.writeFileSync(file, '{"version":2}');
  expect((await lab.call("GET", `/lab/api/settings/${PLUGIN}`)).json.raw).toBe("{}");
  expect(warn).toHaveBeenCalledWith(expect.stringContaining("later release"));
  expect((await lab.call("PUT", `/lab/api/settings/${PLUGIN}`, { raw: "{}" })).status).toBe(409);
  expect(fs.readFileSync(file, "utf8")).toBe('{"version":2}');
});
