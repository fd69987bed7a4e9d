// What becomes of the kernels when they crash, and when the server ends.
import { spawn } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { siteFolder } from "../../../dist/kernel-setup/lab/site.js";
import { QNR } from "../../support/qnr.js";
import { scratchFolder } from "../support.js";
import {
  answerTo,
  messagesOf,
  PATIENCE,
  sendCell,
  spawnLab,
  valueOf,
  writeSite,
} from "./support.js";

const scratch = scratchFolder();
beforeAll(async () => {
  vi.stubEnv("XDG_CACHE_HOME", join(scratch, "cache"));
  vi.stubEnv("XDG_CONFIG_HOME", join(scratch, "config"));
  writeSite(await siteFolder());
});
afterAll(() => vi.unstubAllEnvs());

async function labWithKernel(path = "") {
  const lab = await spawnLab([QNR, "lab", scratch, "--port=0", "--no-browser"]);
  onTestFinished(() => lab.stop());
  const kernel = `/api/kernels/${(await lab.call("POST", "/api/kernels", { path })).json.id}`;
  return { lab, kernel, socket: await lab.connect(`${kernel}/channels`) };
}

/** A process that has ended stays listed as a zombie where nobody collects orphans. */
function isRunning(pid) {
  try {
    return !/^State:\s+Z/m.test(readFileSync(`/proc/${pid}/status`, "utf8"));
  } catch {
    return false;
  }
}

const statesOf = (socket) => messagesOf(socket).map(({ content }) => content.execution_state);

test.each([
  ["SIGINT", 0],
  ["SIGTERM", 0],
  ["SIGKILL", null],
  ["Shut Down", 0],
])("%s leaves neither a busy kernel nor a program that it started", async (way, exitCode) => {
  const { lab, socket } = await labWithKernel();
  const id = sendCell(
    socket,
    `import { spawn } from "node:child_process";
console.log([process.pid, spawn("sleep", ["600"]).pid].join()); for (;;);`,
  );
  const pids = (await answerTo(socket, id, "stream")).text.trim().split(",");
  expect(pids.map(isRunning)).toEqual([true, true]);
  if (way === "Shut Down") expect((await lab.call("POST", "/api/shutdown")).status).toBe(200);
  else await lab.stop(way);
  expect((await lab.exited)[0]).toBe(exitCode);
  await expect.poll(() => pids.filter(isRunning), PATIENCE).toEqual([]);
});

test("a kernel keeps its id and its socket through a restart and through crashes", async () => {
  const { lab, kernel, socket } = await labWithKernel();
  const pids = [await valueOf(socket, "process.pid")];
  expect((await lab.call("POST", `${kernel}/restart`)).status).toBe(200);
  for (let crashes = 0; crashes < 3; crashes++) {
    pids.push(await valueOf(socket, "process.pid"));
    socket.frames = [];
    sendCell(socket, 'process.kill(process.pid, "SIGKILL")');
    await expect.poll(() => statesOf(socket), PATIENCE).toContain("restarting");
  }
  expect(await valueOf(socket, "6 * 7")).toBe("42");
  expect(new Set(pids).size).toBe(4);
  expect(pids.filter(isRunning)).toEqual([]);
});

test("a reloaded page learns of its kernel while a cell is still running", async () => {
  const { lab, kernel, socket } = await labWithKernel();
  const cell = sendCell(socket, 'console.log("started"); await new Promise(() => {});');
  await answerTo(socket, cell, "stream");
  const reloaded = await lab.connect(`${kernel}/channels`);
  const header = { msg_id: "info", msg_type: "kernel_info_request", session: "", version: "5.3" };
  reloaded.send(JSON.stringify({ channel: "shell", header }));
  expect((await answerTo(reloaded, "info", "kernel_info_reply")).status).toBe("ok");
  expect((await lab.call("GET", kernel)).json.execution_state).toBe("busy");
});

test("a kernel that cannot start is given up, until the user restarts it", async () => {
  const folder = join(scratch, "gone");
  mkdirSync(folder);
  const { lab, kernel, socket } = await labWithKernel("gone");
  const pid = Number(await valueOf(socket, "process.pid"));
  rmSync(folder, { recursive: true });
  process.kill(pid, "SIGKILL");
  await expect.poll(() => statesOf(socket), PATIENCE).toContain("dead");
  // With a file in the folder's place, starting fails at once and not in a later event.
  writeFileSync(folder, "");
  expect((await lab.call("POST", `${kernel}/restart`)).json.execution_state).toBe("dead");
  rmSync(folder);
  mkdirSync(folder);
  await lab.call("POST", `${kernel}/restart`);
  expect(await valueOf(socket, "6 * 7")).toBe("42");
  await lab.stop();
  expect(await lab.log).toContain("a kernel cannot start");
});

/** Writes a program that notes a word in a file, and returns a function that waits for the word. */
function noter(program, word, then = "") {
  const note = `${program}.note`;
  writeFileSync(program, `#!/bin/sh\necho ${word} > "${note}"\n${then}`, { mode: 0o755 });
  return () => vi.waitFor(() => readFileSync(note, "utf8").match(/\S+/)[0], PATIENCE);
}

test("the browser is given an address that works, but not the token", async () => {
  const BROWSER = join(scratch, "browser");
  const noted = noter(BROWSER, '"$1"');
  const lab = await spawnLab([QNR, "lab", scratch, "--port=0"], {
    env: { ...process.env, BROWSER },
  });
  onTestFinished(() => lab.stop());
  const address = await noted();
  expect(address).not.toContain(lab.token);
  expect((await fetch(address)).status).toBe(200);
});

test("Ctrl-C during the install ends npm, and leaves nothing in the cache", async () => {
  const tools = join(scratch, "tools");
  mkdirSync(tools);
  const noted = noter(join(tools, "npm"), "$$", "exec sleep 600");
  const env = { ...process.env, PATH: `${tools}:${process.env.PATH}`, XDG_CACHE_HOME: tools };
  const words = [QNR, "lab", scratch, "--port=0", "--no-browser"];
  const server = spawn(process.execPath, words, { env, stdio: "ignore" });
  const npm = await noted();
  server.kill("SIGINT");
  await expect.poll(() => [String(server.pid), npm].filter(isRunning), PATIENCE).toEqual([]);
  expect(readdirSync(join(tools, "qnet-reliability"))).toEqual([]);
});
