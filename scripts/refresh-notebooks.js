// Formats the cells of the notebooks named, or of all, and stores fresh outputs in them.
import { main } from "../dist/src/cli/main.js";
import { formatNotebooks } from "./format-notebooks.js";

const run = { summary: "Refresh", load: () => import("../dist/kernel-setup/commands/run.js") };
const named = process.argv.slice(2);
const paths = named.length > 0 ? named : ["notebooks"];
const formatted = await formatNotebooks(paths);
const status = await main({ run }, ["run", "--in-place", ...paths]);
process.exitCode = formatted ? status : 1;
