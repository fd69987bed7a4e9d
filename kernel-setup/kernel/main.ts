// The kernel's process. Jupyter, or our own runner, starts it with a connection file.
import { Worker } from "node:worker_threads";
import * as library from "../../src/index.js";
import { Cells } from "./cells.js";
import { describeFailure } from "./errors.js";
import { preloadHelp } from "./help/preload.js";
import { Interrupts } from "./interrupts.js";
import { messageHandlers } from "./protocol/handlers.js";
import { KernelServer } from "./protocol/server.js";
import { Session } from "./session.js";

const interrupts = new Interrupts();

const starter = Number(process.env.JPY_PARENT_PID);
if (starter > 1) {
  const workerData = { starter, parent: process.ppid };
  new Worker(new URL("orphan.js", import.meta.url), { workerData, execArgv: [] }).unref();
}

const session = new Session(library, interrupts);
const cells = new Cells(session, interrupts);
preloadHelp(session, cells);
const server = new KernelServer(process.argv[2], messageHandlers(session, cells, interrupts));
const addresses = await server.listen();

// A stray error in a timer or a promise must not cost the user their variables.
for (const event of ["uncaughtException", "unhandledRejection"]) {
  process.on(event, (error) => {
    console.error(`Uncaught ${describeFailure(error).traceback.join("\n")}`);
  });
}

// Our runner lets the system choose the ports, and so needs to be told of them.
process.send?.(addresses, () => process.disconnect());
