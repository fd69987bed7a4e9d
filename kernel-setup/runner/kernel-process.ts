import { spawn, type ChildProcess } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { constants, tmpdir } from "node:os";
import { join } from "node:path";
import { KERNEL_ARGUMENTS } from "../paths.js";

/** Where a kernel listens, and the key that signs its messages. */
export interface Connection {
  readonly shell: string;
  readonly control: string;
  readonly iopub: string;
  readonly key: string;
}

export class KernelDied extends Error {
  override readonly name = "KernelDied";
}

const KEPT_LOG = 4000;
const ENDING_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const running = new Set<KernelProcess>();

// If this process is killed outright, each kernel sees that and ends itself.
process.on("exit", () => running.forEach((kernel) => kernel.kill()));
const exitOn = (signal: NodeJS.Signals): never => process.exit(128 + constants.signals[signal]);
let onSignal: (signal: NodeJS.Signals) => void = exitOn;
const hearSignal = (signal: NodeJS.Signals): void => onSignal(signal);
function handleSignals(method: "on" | "off"): void {
  for (const signal of ENDING_SIGNALS) process[method](signal, hearSignal);
}

/** A program that ends in its own way has `stop` called instead, perhaps more than once. */
export function stopOnSignals(stop: () => void): void {
  onSignal = stop;
  handleSignals("on");
}

/** A kernel on loopback, with a random key, that does not outlive this process. */
export class KernelProcess {
  readonly connection: Promise<Connection>;
  /** Rejects when the process has ended, for whatever reason. */
  readonly ended: Promise<never>;
  readonly child: ChildProcess;
  private readonly secrets = mkdtempSync(join(tmpdir(), "qnr-kernel-"));

  constructor(folder: string) {
    const key = randomBytes(32).toString("hex");
    const file = join(this.secrets, "connection.json");
    const ports = ["shell", "iopub", "stdin", "control", "hb"].map((name) => [`${name}_port`, 0]);
    const settings = { transport: "tcp", ip: "127.0.0.1", key, signature_scheme: "hmac-sha256" };
    writeFileSync(file, JSON.stringify({ ...settings, ...Object.fromEntries(ports) }));
    this.child = spawn(process.execPath, [...KERNEL_ARGUMENTS, file], {
      cwd: folder,
      env: { ...process.env, JPY_PARENT_PID: String(process.pid), FORCE_COLOR: "0" },
      stdio: ["ignore", "ignore", "pipe", "ipc"],
      // In a group of its own, so that one signal also ends the processes that cells start.
      detached: process.platform !== "win32",
    });
    if (running.add(this).size === 1) handleSignals("on");

    let log = "";
    this.child.stderr?.on("data", (text) => {
      log = (log + text).slice(-KEPT_LOG);
    });
    this.ended = once(this.child, "exit").then(([code, signal]) => {
      throw new KernelDied(`The kernel ended with ${signal ?? `code ${code}`}. ${log}`.trim());
    });
    this.connection = Promise.race([once(this.child, "message"), this.ended]).then(([ends]) => {
      this.removeSecrets();
      return { ...ends, key };
    });
  }

  kill(): void {
    if (!running.delete(this)) return;
    if (running.size === 0) handleSignals("off");
    this.removeSecrets();
    this.signalGroup("SIGKILL");
  }

  /** As in Jupyter, it also reaches a program that a cell is waiting for. */
  interrupt(): void {
    this.signalGroup("SIGINT");
  }

  private signalGroup(signal: NodeJS.Signals): void {
    try {
      if (this.child.pid) process.kill(-this.child.pid, signal);
    } catch {
      this.child.kill(signal);
    }
  }

  private removeSecrets(): void {
    rmSync(this.secrets, { recursive: true, force: true });
  }
}
