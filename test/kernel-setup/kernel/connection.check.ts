// The kernel as Jupyter starts it, from a connection file with settings that our runner never uses.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { KERNEL_ARGUMENTS } from "../../../dist/kernel-setup/paths.js";
import { scratchFolder } from "../support.js";
import { wireClient } from "./wire-client.js";

const folder = scratchFolder();

function startWith(settings) {
  const file = join(folder, "connection.json");
  const ports = ["shell", "iopub", "stdin", "control", "hb"].map((name) => [`${name}_port`, 0]);
  const connection = { transport: "tcp", ip: "127.0.0.1", ...Object.fromEntries(ports) };
  writeFileSync(file, JSON.stringify({ ...connection, ...settings }));
  const stdio = ["ignore", "ignore", "pipe", "ipc"];
  const child = spawn(process.execPath, [...KERNEL_ARGUMENTS, file], { cwd: folder, stdio });
  onTestFinished(() => void child.kill("SIGKILL"));
  return child;
}

test.each([
  ["", "sha256"],
  ["secret", "sha512"],
])("the key %j with hmac-%s runs a cell and shuts down", async (key, hash) => {
  const child = startWith({ key, signature_scheme: `hmac-${hash}` });
  const [addresses] = await once(child, "message");
  const wire = await wireClient({ ...addresses, key }, hash);
  onTestFinished(wire.close);
  expect((await wire.ask("execute_request", { code: "1" })).status).toBe("ok");
  const exit = once(child, "exit");
  const reply = await wire.ask("shutdown_request", { restart: true }, { channel: "control" });
  expect(reply).toEqual({ status: "ok", restart: true });
  expect(await exit).toEqual([0, null]);
  expect(wire.heard.filter(({ signed }) => !signed)).toEqual([]);
});

test("an unknown scheme ends the kernel, with the cause", async () => {
  const child = startWith({ key: "secret", signature_scheme: "rot13" });
  const [log, [code]] = await Promise.all([child.stderr.toArray(), once(child, "exit")]);
  expect([code, log.join("")]).toEqual([1, expect.stringContaining('signature_scheme is "rot13"')]);
});
