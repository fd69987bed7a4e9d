import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

export const PACKAGE_NAME = "qnet-reliability";

/** The folder that holds package.json, notebooks/ and examples/. */
export const PACKAGE_ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** What Node is given to start the kernel, before the connection file. */
export const KERNEL_ARGUMENTS: readonly string[] = [
  // An interrupt can cut a callback short, which Node's own bookkeeping would treat as fatal.
  "--no-force-async-hooks-checks",
  fileURLToPath(new URL("kernel/main.js", import.meta.url)),
];

/** How notebooks name the kernel. */
export const KERNEL_SPEC = {
  display_name: "TypeScript (qnet-reliability)",
  language: "typescript",
  name: "qnr",
} as const;

const USER_FOLDERS = {
  cache: { variable: "XDG_CACHE_HOME", onWindows: "LOCALAPPDATA", inHome: ".cache" },
  config: { variable: "XDG_CONFIG_HOME", onWindows: "APPDATA", inHome: ".config" },
} as const;

/** Our folder among the user's caches, which can be built again, or among their settings. */
export function userFolder(kind: keyof typeof USER_FOLDERS): string {
  const { variable, onWindows, inHome } = USER_FOLDERS[kind];
  const usual = process.platform === "win32" ? process.env[onWindows] : undefined;
  return resolve(process.env[variable] || usual || join(homedir(), inHome), PACKAGE_NAME);
}
