// Installs the kernel and opens the notebooks, in the user's Jupyter or else in "qnr lab".
// Further arguments go to that server.
import { spawn, spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { installKernel, kernelFolder } from "../dist/kernel-setup/install.js";

const FRONT_ENDS = [
  ["jupyter-lab"],
  ["jupyter-notebook"],
  ["python3", "-m", "jupyterlab"],
  ["python3", "-m", "notebook"],
];

const inProject = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const OUR_LAB = [process.execPath, inProject("dist/bin/qnr.js"), "lab"];

// VS Code finds the kernel there too, so it is installed even where there is no Jupyter.
await installKernel(kernelFolder());
console.log(`Installed the kernel in ${kernelFolder()}`);

const found = FRONT_ENDS.find(
  ([program, ...args]) => spawnSync(program, [...args, "--version"]).status === 0,
);
if (!found) console.log('Jupyter was not found, so "qnr lab" opens the notebooks.');

const [program, ...args] = found ?? OUR_LAB;
const server = spawn(program, [...args, ...process.argv.slice(2)], {
  cwd: inProject("notebooks"),
  stdio: "inherit",
});
// Ctrl-C reaches the server too. Jupyter asks before it stops, so only ours is told again.
process.on("SIGINT", () => {
  if (!found) server.kill();
});
process.on("SIGTERM", () => server.kill());
server.on("exit", (code) => process.exit(code ?? 1));
