import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, expect, test, vi } from "vitest";
import { scratchFolder } from "../support.js";
import { serve } from "./support.js";

const scratch = scratchFolder();
// Its name starts like that of the served folder, which a comparison of prefixes would miss.
const outside = join(scratch, "served-not");
const TEXT = { type: "file", format: "text", content: "changed" };
let lab;

beforeAll(async () => {
  lab = await serve(scratch);
  const inside = (...names) => join(lab.folder, ...names);
  mkdirSync(outside);
  mkdirSync(inside("sub"));
  writeFileSync(join(outside, "secret.txt"), "secret");
  writeFileSync(join(outside, "mine-checkpoint.txt"), "secret");
  writeFileSync(inside("mine.txt"), "mine");
  writeFileSync(inside(".hidden"), "secret");
  symlinkSync(outside, inside("door"));
  symlinkSync(outside, inside(".ipynb_checkpoints"));
  symlinkSync(join(outside, "secret.txt"), inside("link.txt"));
  symlinkSync(join(outside, "new.txt"), inside("untitled.txt"));
  symlinkSync(inside("mine.txt"), join(outside, "back.txt"));
  symlinkSync(inside("mine.txt"), inside("alias.txt"));
  symlinkSync("loop", inside("loop"));
  execFileSync("mkfifo", [inside("pipe")]);
});
afterAll(() => lab.close());

afterEach(() => {
  vi.restoreAllMocks();
  expect(readdirSync(outside).sort()).toEqual(["back.txt", "mine-checkpoint.txt", "secret.txt"]);
  expect(readFileSync(join(outside, "secret.txt"), "utf8")).toBe("secret");
  expect(readFileSync(join(outside, "mine-checkpoint.txt"), "utf8")).toBe("secret");
  expect(readFileSync(join(lab.folder, "mine.txt"), "utf8")).toBe("mine");
});

test.each([
  "../served-not/secret.txt",
  "sub/../../served-not/secret.txt",
  "%2e%2e%2fserved-not%2fsecret.txt",
  "link.txt",
  "door/secret.txt",
  "door/new.txt",
  "door/back.txt",
  "untitled.txt",
  ".hidden",
  "loop",
  "pipe",
])("%s can be neither read, written, copied, moved nor deleted", async (path) => {
  const plain = decodeURIComponent(path);
  const replies = [
    await lab.call("GET", `/api/contents/${path}`),
    await lab.call("GET", `/files/${path}`),
    await lab.call("PUT", `/api/contents/${path}`, TEXT),
    await lab.call("POST", "/api/contents/sub", { copy_from: plain }),
    await lab.call("POST", `/api/contents/${path}/checkpoints`),
    await lab.call("PATCH", `/api/contents/${path}`, { path: "taken.txt" }),
    await lab.call("PATCH", "/api/contents/mine.txt", { path: plain }),
    await lab.call("DELETE", `/api/contents/${path}`),
  ];
  expect(replies.map(({ status }) => status)).toEqual(replies.map(() => 404));
});

test("an absolute path counts from the served folder", async () => {
  const copy = await lab.call("POST", "/api/contents", { copy_from: join(outside, "secret.txt") });
  expect(copy.status).toBe(404);
});

test("the front end's files are confined in the same way", async () => {
  expect((await lab.call("GET", "/static/lab.js")).status).toBe(200);
  expect((await lab.call("GET", "/static/../served-not/secret.txt")).status).toBe(404);
});

test("the listing has only what can be opened, such as a link that stays inside", async () => {
  const { content } = (await lab.call("GET", "/api/contents")).json;
  expect(content.map(({ name }) => name)).toEqual(["alias.txt", "mine.txt", "sub"]);
  expect((await lab.call("GET", "/files/alias.txt")).text).toBe("mine");
});

test("no new file and no kernel lands outside", async () => {
  const ending = "./../../served-not/new.txt";
  expect((await lab.call("POST", "/api/contents", { ext: ending })).status).toBe(400);
  expect((await lab.call("POST", "/api/contents/door", { type: "notebook" })).status).toBe(404);
  expect((await lab.call("POST", "/api/contents", { ext: "txt" })).json.name).toBe("untitled1.txt");
  expect((await lab.call("POST", "/api/kernels", { path: "door" })).status).toBe(404);
  for (const path of ["door/a.ipynb", "../served-not/a.ipynb"]) {
    expect((await lab.call("POST", "/api/sessions", { path })).status).toBe(404);
  }
});

test("checkpoints do not follow a link out, and a notebook is saved all the same", async () => {
  const checkpoints = "/api/contents/mine.txt/checkpoints";
  expect((await lab.call("GET", checkpoints)).json).toEqual([]);
  expect((await lab.call("POST", checkpoints)).status).toBe(404);
  expect((await lab.call("POST", `${checkpoints}/checkpoint`)).status).toBe(404);
  await lab.call("DELETE", `${checkpoints}/checkpoint`);

  const warn = vi.spyOn(console, "error").mockImplementation(() => undefined);
  const notebook = { type: "notebook", content: { nbformat: 4, cells: [] } };
  expect((await lab.call("PUT", "/api/contents/a.ipynb", notebook)).status).toBe(201);
  expect(warn).toHaveBeenCalledWith(expect.stringContaining("without a checkpoint"));
});
