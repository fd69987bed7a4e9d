import { checkInteger } from "../../src/base/checks.js";
import type { Command } from "../../src/cli/command.js";
import { openBrowser } from "../lab/browser.js";
import { ensureSite, siteFolder } from "../lab/site.js";
import { userFolder } from "../paths.js";

const HIGHEST_PORT = 65535;

export const command: Command = {
  usage: "[DIR] [--port N] [--no-browser]",
  positionals: 1,
  options: {
    port: { value: "N", help: "the port (default 8888, or any free one if that is taken)" },
    "no-browser": { help: "only print the address" },
  },

  async run(args) {
    const [folder = "."] = args.positionals;
    const port = args.number("port");
    if (port !== undefined) checkInteger(port, "--port", 0, HIGHEST_PORT);
    const { startLab } = await import("../lab/server.js");
    const { stopOnSignals } = await import("../runner/kernel-process.js");

    // The server comes first, so that a wrong folder or port is refused before a long install.
    const site = await siteFolder();
    const lab = await startLab({ folder, port, site, state: userFolder("config") });
    const stop = (): void => void lab.close().then(() => process.exit());
    stopOnSignals(stop);
    void lab.shutdownAsked.then(stop);
    await ensureSite(site).catch(async (error: unknown) => {
      await lab.close();
      throw error;
    });
    if (!args.has("no-browser")) openBrowser(lab.addressForOneUse());

    // The server keeps the process alive after this has been printed.
    return {
      json: { url: lab.address, folder: lab.folder },
      text: `JupyterLab is serving ${lab.folder} at\n\n  ${lab.address}\n\nCtrl-C stops it.`,
    };
  },
};
