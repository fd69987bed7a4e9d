import { spawn } from "node:child_process";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { KernelClient } from "../../dist/kernel-setup/runner/client.js";
import { cellRunner, scratchFolder } from "./support.js";

const cwd = scratchFolder();

test("in tslab's own kernel, an import and show(x) display with types", async () => {
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(resolve("."), join(cwd, "node_modules", "qnet-reliability"));
  // Socket files, since stock tslab cannot report the ports that it was given by the system.
  const ports = { shell_port: 1, iopub_port: 2, stdin_port: 3, control_port: 4, hb_port: 5 };
  const [ip, key] = [join(cwd, "k"), "secret"];
  writeFileSync(join(cwd, "k.json"), JSON.stringify({ transport: "ipc", ip, key, ...ports }));
  const words = [resolve("node_modules/tslab/bin/tslab"), "kernel", "--config-path", "k.json"];
  const tslab = spawn(process.execPath, words, { cwd, stdio: "ignore" });
  const [shell, iopub, control] = [1, 2, 4].map((port) => `ipc://${ip}:${port}`);
  const client = new KernelClient({ shell, iopub, control, key });
  onTestFinished(() => void (client.close(), tslab.kill("SIGKILL")));
  await client.ready();
  const run = cellRunner(client);

  const { reply, outputs, text } = await run(`
    import { bridge, plot, reliability, show } from "qnet-reliability";
    show(plot([{ x: 0, y: 1 }, { x: 1, y: 0 }])); // slower than the next, and still first
    await show(reliability(bridge(), { edge: 0.9 }));`);
  expect(reply.status, text).toBe("ok");
  expect(Object.keys(outputs[0].data).sort()).toEqual([
    "application/vnd.vegalite.v5+json",
    "image/png",
    "text/plain",
  ]);
  expect(text).toContain("0.97848");
  expect((await run("const wrong: string = bridge()")).text).toContain("'Route' is not assignable");
});
